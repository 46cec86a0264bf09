use super::document::Turn;
use super::*;
use crate::document::chart::{Chart, Kind};
use crate::document::{Block, Importance};
use crate::engine::Engine;
use crate::link::Range;

/// Answers all that the state asks for.
fn settle(state: &mut State) {
    let mut engine = Engine::default();
    while let Some((job, request)) = Job::ALL
        .into_iter()
        .find_map(|job| Some((job, state.start(job)?)))
    {
        state.reduce(Event::Replied(
            job,
            engine.answer(request, &mut |_| {}),
            true,
        ));
    }
}

fn opened(link: &str) -> State {
    let mut state = State::new(link, 800.0);
    state.device.ratio = 1.0;
    settle(&mut state);
    state.record = None;
    state
}

fn set(state: &mut State, key: &'static str, text: &str) -> Option<Record> {
    state.reduce(Event::Set(key, text.to_owned()));
    state.record.take()
}

#[test]
fn a_run_of_edits_to_one_field_is_one_step_of_the_history() {
    let mut state = opened("");
    let records = [("a", "n"), ("a", "n+"), ("a", "n+1"), ("b", "2")]
        .map(|(key, text)| set(&mut state, key, text).unwrap());
    assert_eq!(
        records,
        [Record::Push, Record::Replace, Record::Replace, Record::Push]
    );
    assert_eq!(
        [
            set(&mut state, key::PLOT, ""),
            set(&mut state, key::PLOT, "log")
        ],
        [None, Some(Record::Push)]
    );
}

const LOGISTIC: &str = "rule=x(n+1) = r x(n)(1 - x(n)), x(0) = 0.4, r = 2.8&n=30";

fn slide(state: &mut State, slide: Slide) -> Option<Record> {
    state.reduce(Event::Slide(slide));
    state.record.take()
}

fn to(name: &str, value: f64) -> Slide {
    Slide::To(name.to_owned(), value)
}

fn ends_with(state: &State, words: &str) -> bool {
    state.scene.text("rule").ends_with(words)
}

#[test]
fn one_drag_is_one_step_of_the_history_and_writes_short_decimals() {
    let mut state = opened(LOGISTIC);
    let drag = [
        Slide::Grab,
        to("r", 2.900_000_000_000_000_4),
        to("r", 3.0),
        Slide::Release,
    ];
    assert_eq!(
        drag.map(|step| slide(&mut state, step)),
        [
            None,
            Some(Record::Push),
            Some(Record::Follow),
            Some(Record::Replace)
        ]
    );
    assert!(ends_with(&state, "r = 3.0"));
    slide(&mut state, Slide::Grab);
    assert_eq!(slide(&mut state, to("r", 3.1)), Some(Record::Push));
}

#[test]
fn the_range_stays_under_the_thumb_and_can_be_set() {
    let mut state = opened(LOGISTIC);
    slide(&mut state, to("r", 3.5));
    assert!(state.scene.is_default(key::SLIDERS));
    slide(&mut state, to("r", 0.5));
    assert_eq!(state.scene.text(key::SLIDERS), "r:0..4");
    slide(
        &mut state,
        Slide::SetRange("r".to_owned(), Range::new(3.5, 3.6).unwrap()),
    );
    assert!(ends_with(&state, "r = 3.5") && state.scene.text(key::SLIDERS) == "r:3.5..3.6");
    slide(&mut state, to("r", 3.569_04));
    assert!(ends_with(&state, "r = 3.569"));
}

#[test]
fn a_second_slider_waits_until_the_first_one_has_been_read() {
    let mut state = opened(LOGISTIC);
    slide(&mut state, to("r", 3.25));
    slide(&mut state, to("x(0)", 0.1));
    settle(&mut state);
    assert!(ends_with(&state, "x(0) = 0.1, r = 3.25"));
}

#[test]
fn a_refused_value_keeps_its_slider() {
    let mut state = opened("rule=a(n) = a(n-1)/k, a(0) = 1, k = 2&n=3");
    slide(&mut state, to("k", 0.0));
    settle(&mut state);
    assert!(state.is_refused());
    slide(&mut state, to("k", 0.5));
    settle(&mut state);
    assert!(!state.is_refused() && ends_with(&state, "k = 0.5"));
}

#[test]
fn during_a_drag_the_frames_draw_the_picture_without_words_and_the_results_wait() {
    let mut state = opened(LOGISTIC);
    let labels = |state: &State| match &state.picture_on_show().unwrap().blocks[0] {
        Block::Chart(Chart {
            kind: Kind::Plot(plot),
            ..
        }) => (plot.labels.len(), plot.series.clone()),
        other => panic!("{other:?}"),
    };
    let before = labels(&state);
    slide(&mut state, to("r", 3.2));
    settle(&mut state);
    let sketched = labels(&state);
    assert!(state.has_old_result() && sketched.0 == 0 && sketched.1[1] != before.1[1]);
    slide(&mut state, Slide::Release);
    settle(&mut state);
    assert!(!state.has_old_result() && labels(&state).0 == 3);
}

#[test]
fn a_playing_slider_turns_at_the_end_and_stops_for_typing() {
    let mut state = opened("rule=a(n) = 2a(n-1), a(0) = 9&n=3");
    slide(&mut state, Slide::Play(Some("a(0)".to_owned())));
    let values = [(); 3].map(|()| {
        slide(&mut state, Slide::Tick);
        settle(&mut state);
        state.slider("a(0)").unwrap().value
    });
    assert_eq!(values, [10.0, 9.0, 8.0]);
    set(&mut state, "rule", "a(n) = 3a(n-1), a(0) = 8");
    assert!(state.sliding.playing.is_none());
}

#[test]
fn the_diagram_is_computed_once_for_all_values_of_its_constant() {
    let mut state = opened(&format!("{LOGISTIC}&panel=bifurcation&window=2..3"));
    assert!(state.jobs.diagram.is_some());
    slide(&mut state, to("r", 2.5));
    slide(&mut state, Slide::Release);
    assert_eq!(state.start(Job::Diagram), None);
    set(&mut state, key::WINDOW, "2..2.5");
    assert!(state.start(Job::Diagram).is_some());
}

#[test]
fn a_new_n_drops_the_selection_and_a_new_coefficient_keeps_it() {
    let mut state = opened("view=fibonacci&cell=20&zoom=15+6&symbols=1");
    set(&mut state, "a", "2");
    assert_eq!(
        state.scene.to_link(),
        "v=1&view=fibonacci&a=2&b=1&x1=1&x2=1&cell=20&zoom=15+6&n=8"
    );
    set(&mut state, key::N, "5");
    assert_eq!(
        state.scene.to_link(),
        "v=1&view=fibonacci&a=2&b=1&x1=1&x2=1&n=5"
    );
}

#[test]
fn the_last_good_result_stays_while_an_input_is_refused() {
    let mut state = opened("view=fibonacci&a=1");
    set(&mut state, "a", "1+");
    settle(&mut state);
    assert!(state.is_refused() && !state.is_busy());
    let is_21 =
        |block: &Block| matches!(block, Block::Result(_, Some(value)) if value.exact == "21");
    assert!(state.jobs.results.unwrap().1[0].blocks.iter().any(is_21));
}

#[test]
fn only_work_on_old_inputs_is_outdated() {
    let mut state = opened("");
    set(&mut state, key::N, "30");
    assert!(state.start(Job::Results).is_some());
    set(&mut state, key::CELL, "5");
    assert!(!state.is_outdated(Job::Results));
    set(&mut state, key::N, "8");
    assert!(state.is_outdated(Job::Results));
}

#[test]
fn views_of_one_recurrence_share_their_inputs_and_others_keep_their_own() {
    let mut state = opened("view=fibonacci&a=7");
    let mut a_in = |id| {
        state.reduce(Event::OpenView(id));
        state.scene.text("a")
    };
    assert_eq!(
        ["kronecker", "history", "fibonacci"].map(&mut a_in),
        ["7", "binomial(n-1,j)", "7"]
    );
}

#[test]
fn steps_of_n_add_up_and_stop_at_its_limits() {
    let stepped = |link, up| {
        let mut state = State::new(link, 800.0);
        (0..3).for_each(|_| state.reduce(Event::StepN { up }));
        state.scene.text(key::N)
    };
    assert_eq!(
        [
            stepped("n=8", true),
            stepped("n=999", true),
            stepped("n=3", false)
        ],
        ["11", "1000", "2"]
    );
}

#[test]
fn a_gesture_keeps_the_page_busy_but_only_a_new_input_makes_its_answers_old() {
    let mut state = opened("");
    state.reduce(Event::Act(Action::Zoom(1.0, None)));
    assert!(state.start(Job::Frame).is_some());
    assert!(state.is_busy() && !state.has_old_picture() && !state.has_old_result());
    set(&mut state, "a", "2");
    assert!(state.has_old_picture() && state.has_old_result());
}

#[test]
fn after_work_was_abandoned_only_the_picture_follows_until_the_typing_pauses() {
    let mut state = opened("");
    set(&mut state, key::N, "30");
    assert!(state.start(Job::Results).is_some());
    set(&mut state, key::N, "5");
    state.reduce(Event::Abandoned(Job::Results));
    settle(&mut state);
    assert!(state.is_busy() && !state.has_old_picture() && state.has_old_result());
    state.reduce(Event::TypingPaused);
    settle(&mut state);
    assert!(!state.is_busy() && !state.has_old_result());
}

#[test]
fn an_edited_rule_keeps_its_starts_and_a_new_one_does_not() {
    for (text, keeps) in [
        ("a(n)=a(n-1)+a(n-2)+1", true),
        ("a(n)=a(n-1)+3a(n-2)", true),
        ("a(n)=a(n-1)+n", true),
        ("a(n)=a(n-1)+n, a(0)=0", false),
        ("T(n)=2T(n-1)+1", false),
        ("T", false),
        ("", false),
    ] {
        let mut state = opened("rule=a(n)=a(n-1)+a(n-2)&start=2;1&first=1");
        set(&mut state, "rule", text);
        let kept = ["start", "first"].map(|key| !state.scene.text(key).is_empty());
        assert_eq!(kept, [keeps; 2], "{text}");
    }
}

#[test]
fn a_suggestion_is_a_step_of_its_own_and_can_be_undone_until_the_next_typing() {
    let mut state = opened("view=recurrence");
    set(&mut state, "rule", "an=2an-1");
    assert!(!state.can_undo());
    state.reduce(Event::Suggest("rule", "a(n)=2a(n-1)".to_owned()));
    assert_eq!(state.record.take(), Some(Record::Push));
    state.reduce(Event::Open(Scene::of("squares")));
    for wanted in ["a(n)=2a(n-1)", "an=2an-1"] {
        state.reduce(Event::Undo);
        assert_eq!(state.scene.text("rule"), wanted);
    }
    state.reduce(Event::Suggest("rule", "a(n)=2a(n-1)".to_owned()));
    assert_eq!(set(&mut state, "rule", "a(n)=2a(n-1)+"), Some(Record::Push));
    assert!(!state.can_undo());
}

/// The section in turn and its lines, after each click of a clicker.
fn clicks(state: &mut State, forwards: bool) -> Vec<(String, usize)> {
    let mut seen = Vec::new();
    while state.next_turn(forwards).is_some() {
        state.reduce(Event::Turn { forwards });
        settle(state);
        let document = state.document();
        let section = document.in_turn().unwrap();
        seen.push((section.id.clone(), state.revealed(section)));
    }
    seen
}

const HANOI: &str = "mode=present&rule=T(n)=2T(n-1)+1,T(0)=0";

#[test]
fn a_clicker_reaches_every_section_and_reveals_the_working_line_by_line() {
    let mut state = opened(HANOI);
    let document = state.document();
    let (_, body) = document.head_and_body();
    let seen = clicks(&mut state, true);
    let mut ids: Vec<&str> = seen.iter().map(|turn| turn.0.as_str()).collect();
    ids.dedup();
    assert!(ids.iter().eq(body[1..].iter().map(|section| &section.id)));

    let working = document.of(Importance::Working).next().unwrap();
    let lines = seen.iter().filter(|turn| turn.0 == working.id);
    assert!(working.blocks.len() > 8);
    assert!(lines.map(|turn| turn.1).eq(1..=working.blocks.len()));
    assert_eq!(clicks(&mut state, false).last().unwrap().0, body[0].id);
}

#[test]
fn the_last_click_of_a_question_shows_its_answer() {
    let mut state = opened(&format!("{HANOI}&question=1"));
    while state.next_turn(true) != Some(Turn::Answer) {
        assert_eq!(state.document().sections()[1].title, "Question");
        state.reduce(Event::Turn { forwards: true });
        settle(&mut state);
    }
    state.reduce(Event::Turn { forwards: true });
    settle(&mut state);
    assert_eq!(state.document().sections()[1].title, "Answer");
    assert!(!state.scene.to_link().contains("question"));
}

#[test]
fn the_slider_of_a_diagram_follows_its_zoom() {
    let mut state = opened(&format!("{LOGISTIC}&panel=bifurcation&window=2.79..2.81"));
    slide(&mut state, to("r", 2.8003));
    assert!(ends_with(&state, "r = 2.8003"));
    let wide = Range::new(2.0, 3.0).unwrap();
    slide(&mut state, Slide::SetRange("r".to_owned(), wide));
    assert_eq!(state.span_of(state.slider("r").unwrap()), wide);
}
