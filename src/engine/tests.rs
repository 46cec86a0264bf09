use super::*;
use crate::document::Block;
use crate::figure::Spot;
use crate::link::key;
use crate::views::tests::scene;

fn request(scene: &Scene, actions: Vec<Action>) -> FrameRequest {
    let screen = Screen {
        width: 800.0,
        ratio: 1.0,
        height: None,
        room: None,
    };
    FrameRequest {
        scene: scene.clone(),
        fallback: None,
        screen,
        overview_width: 100.0,
        scrolled: Scrolled::new(),
        pointer: None,
        light: None,
        actions,
        sketch: None,
        opens_readable: false,
    }
}

fn after(link: &str, actions: &[Action]) -> Scene {
    let frame = FrameCache::default().frame(request(&scene(link), actions.to_vec()));
    frame
        .changes
        .into_iter()
        .fold(scene(link), |scene, (key, text)| scene.with(&key, text))
}

#[test]
fn steps_skip_zeros_follow_the_order_on_screen_and_stop_at_the_ends() {
    let (right, over_zeros) = (
        Action::Step {
            forwards: true,
            extends: false,
        },
        Action::StepOverZeros { forwards: true },
    );
    let cell = |link, action: &Action| after(link, std::slice::from_ref(action)).text(key::CELL);
    assert_eq!(cell("view=kronecker&cell=1&n=5", &over_zeros), "6");
    assert_eq!(cell("view=quadratic&cell=1", &right), "9");
    assert_eq!(cell("view=fibonacci&order=1&cell=7", &right), "6");
    assert_eq!(cell("view=fibonacci&cell=21", &right), "21");
    assert_eq!(
        cell("view=quadratic&cell=1&n=8", &over_zeros),
        (1u64 << 28 | 1).to_string()
    );
}

#[test]
fn shift_grows_and_shrinks_a_range_about_its_anchor() {
    let step = |forwards| Action::Step {
        forwards,
        extends: true,
    };
    assert_eq!(
        after(
            "view=fibonacci&cell=7",
            &[step(true), step(true), step(false)]
        )
        .text(key::RANGE),
        "7-8"
    );
    assert_eq!(
        after(
            "view=fibonacci&cell=7",
            &[step(true), step(false), step(false)]
        )
        .text(key::RANGE),
        "6-7"
    );
}

#[test]
fn an_entry_of_an_earlier_row_selects_a_term_that_it_goes_into() {
    let spot = Spot {
        panel: "recursion".to_owned(),
        y: 10.0,
        share: 0.01,
    };
    assert_eq!(
        after("view=fibonacci", &[Action::Select(Pointer::Strip(spot))]).text(key::CELL),
        "2"
    );
}

#[test]
fn a_refused_input_shows_the_fallback_and_unchanged_details_are_not_resent() {
    let mut frames = FrameCache::default();
    let bad = FrameRequest {
        fallback: Some(scene("view=fibonacci&n=4")),
        ..request(&scene("view=fibonacci&a=1/&b=)"), Vec::new())
    };
    let frame = frames.frame(bad.clone());
    assert_eq!(
        frame
            .errors
            .iter()
            .map(|error| error.field.as_str())
            .collect::<Vec<_>>(),
        ["a", "b"]
    );
    assert!(
        frame.is_fallback
            && frame.details.is_some()
            && frame.strips.unwrap().caption.starts_with("All 3 entries")
    );
    assert!(frames.frame(bad).details.is_none());
}

#[test]
fn the_recurrence_and_the_progress_come_before_the_results() {
    let mut early = Vec::new();
    let Reply::Results(last) = Engine::default().answer(
        Request::Results(scene("view=fibonacci&n=26")),
        &mut |reply| early.push(reply),
    ) else {
        panic!()
    };
    let confirmed = |sections: &[Rc<Section>]| -> Vec<bool> {
        let Some(Block::Routes(routes)) = sections[0].blocks.last() else {
            panic!("the answer has no routes")
        };
        routes.lines.iter().map(|line| line.is_confirmed).collect()
    };
    assert!(
        matches!(&early[..], [Reply::Results(first), Reply::Progress(..), ..] if confirmed(first) == [false])
    );
    assert_eq!(confirmed(&last), [true; 3]);
}
