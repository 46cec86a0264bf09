//! The bifurcation diagram. A click sets its constant, and a drag zooms in on a box.

use yew::prelude::*;

use super::pointing::{capture, point_of};
use super::{Setting, caveats, heading};
use crate::document::Section;
use crate::document::bifurcation::Diagram;
use crate::figure::{PlotLayout, Point, Theme, draw_chart, draw_marks};
use crate::link::{Range, Slider, Window, key};
use crate::ui::components::parts::{icon, icon_button, markup, pieces, sending, text};
use crate::ui::state::{Event, Shared, Slide, State};

/// A drag that is shorter than this is a click, in pixels of the drawing.
const CLICK: f64 = 6.0;

/// Where the pointer came down and where it is, while it is down.
type Dragged = Option<[Point; 2]>;

pub(super) fn card(state: &State, section: &Section, setting: &Setting) -> Html {
    let slider = state.varied_slider();
    let shown = state.jobs.diagram.as_ref().zip(slider);
    let shown = shown.filter(|(diagram, slider)| diagram.plot.x.name == slider.name);
    html! {
        <section key="bifurcation" class="card picture" data-section={section.id.clone()}>
            { heading(section, shown.map(|(diagram, slider)| tools(state, diagram, slider, &setting.send)).unwrap_or_default()) }
            <div class="blocks">
                if let Some((diagram, slider)) = shown {
                    <Picture
                        diagram={diagram.clone()}
                        layout={PlotLayout::within(&diagram.plot, setting.width, setting.height)}
                        value={slider.value_in(&state.scene)}
                        theme={setting.theme}
                        send={setting.send.clone()}
                    />
                } else {
                    <p class="placeholder">{ "Drawing the diagram…" }</p>
                }
            </div>
            { caveats(&section.caveats) }
        </section>
    }
}

fn set_window(window: Window) -> Event {
    Event::Set(key::WINDOW, window.to_text())
}

/// For a finger and the keyboard, the buttons zoom about the constant's value.
fn tools(state: &State, diagram: &Diagram, slider: &Slider, send: &Callback<Event>) -> Html {
    let (x, value) = (&diagram.plot.x, slider.value_in(&state.scene));
    let whole = slider.range(&state.scene);
    let across = Window::of(&state.scene).parameter;
    let width = across.map_or(x.to - x.from, Range::width);
    let is_in_sight = (x.from..=x.to).contains(&value);
    let middle = if is_in_sight {
        value
    } else {
        f64::midpoint(x.from, x.to)
    };
    let zoomed = |factor: f64| {
        let width = width * factor;
        if width >= whole.width() {
            return Some(Window::default());
        }
        let from = (middle - width / 2.0).clamp(whole.from, whole.to - width);
        Some(Window {
            parameter: Some(Range::new(from, from + width)?.rounded()?),
            terms: None,
        })
    };
    let zoom = |label, path, window: Option<Window>| {
        icon_button(label, path, window.is_some(), send, move || {
            set_window(window.unwrap_or_default())
        })
    };
    let constants = || {
        state
            .sliding
            .sliders
            .iter()
            .filter(|slider| slider.can_be_varied())
    };
    let choice = |other: &Slider| {
        let name = other.name.clone();
        let onclick = sending(send, move || Event::Set(key::VARY, name.clone()));
        html! {
            <button type="button" aria-label={other.name.clone()} aria-pressed={(other.name == slider.name).to_string()} {onclick}>
                { pieces([&other.label], false) }
            </button>
        }
    };
    html! {
        <div class="tools of-diagram">
            if constants().count() > 1 {
                <div class="segments" role="group" aria-label="The constant that varies">{ for constants().map(choice) }</div>
            }
            <div class="group">
                { zoom("Zoom out", icon::MINUS, across.and(zoomed(3.0))) }
                { zoom("Zoom in", icon::PLUS, zoomed(1.0 / 3.0)) }
                <button
                    type="button"
                    aria-disabled={across.is_none().then_some("true")}
                    onclick={sending(send, || set_window(Window::default()))}
                >
                    { text("Whole") }
                </button>
            </div>
        </div>
    }
}

#[derive(PartialEq, Properties)]
struct Props {
    diagram: Shared<Diagram>,
    layout: PlotLayout,
    /// Of the constant.
    value: f64,
    theme: Theme,
    send: Callback<Event>,
}

/// The marks lie over the diagram in a drawing of their own, so that moving them draws little.
#[component]
fn Picture(props: &Props) -> Html {
    let Props {
        layout,
        theme,
        send,
        ..
    } = props;
    let size = layout.size;
    let points = use_memo(
        (props.diagram.clone(), size.0, *theme),
        |(diagram, width, theme)| {
            let chart = Diagram::clone(diagram).chart();
            markup(
                "",
                &draw_chart(&chart, *width).to_svg(*theme, &chart.description, None),
            )
        },
    );
    // The reference is ahead of the last render, which a quick click does not wait for.
    let dragged = use_mut_ref(|| Dragged::None);
    let redraw = use_force_update();
    let follow = |step: fn(Dragged, &PointerEvent, Point) -> Dragged| {
        let (dragged, redraw) = (dragged.clone(), redraw.clone());
        Callback::from(move |pointer: PointerEvent| {
            let before = *dragged.borrow();
            let after = point_of(&pointer, size).and_then(|at| step(before, &pointer, at));
            if dragged.replace(after) != after {
                redraw.force_update();
            }
        })
    };
    let onpointerup = {
        let (dragged, redraw, layout, send) = (
            dragged.clone(),
            redraw.clone(),
            layout.clone(),
            send.clone(),
        );
        Callback::from(move |_| {
            if let Some(corners) = dragged.take() {
                outcome(corners, &layout)
                    .into_iter()
                    .for_each(|event| send.emit(event));
                redraw.force_update();
            }
        })
    };
    let marks = draw_marks(layout, props.value, *dragged.borrow());
    html! {
        <div
            class="chart diagram"
            data-chart="bifurcation"
            onpointerdown={follow(|_, pointer, at| {
                (pointer.button() == 0).then(|| capture(pointer).and(Some([at; 2])))?
            })}
            onpointermove={follow(|dragged, _, at| dragged.map(|[from, _]| [from, at]))}
            onpointercancel={follow(|_, _, _| None)}
            {onpointerup}
        >
            { Html::clone(&points) }
            <div class="marks" aria-hidden="true">{ markup("", &marks.to_svg(*theme, "", None)) }</div>
        </div>
    }
}

/// A flat box zooms in on the constant alone.
fn outcome([from, to]: [Point; 2], layout: &PlotLayout) -> Vec<Event> {
    let [one, other] = [from, to].map(|corner| layout.coordinates(corner));
    let between = |one: f64, other: f64| Range::new(one.min(other), one.max(other))?.rounded();
    if (from.0 - to.0).abs() < CLICK {
        let set =
            Range::new(layout.x.from, layout.x.to).map(|window| Slide::Parameter(other.0, window));
        let slides = [Slide::Grab].into_iter().chain(set).chain([Slide::Release]);
        return slides.map(Event::Slide).collect();
    }
    let is_flat = (from.1 - to.1).abs() < 3.0 * CLICK;
    let window = between(one.0, other.0).map(|parameter| Window {
        parameter: Some(parameter),
        terms: if is_flat {
            None
        } else {
            between(one.1, other.1)
        },
    });
    Vec::from_iter(window.map(set_window))
}
