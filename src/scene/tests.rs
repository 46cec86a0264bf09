//! One suite for every view.

use std::rc::Rc;

use num_bigint::BigUint;
use proptest::prelude::*;
use proptest::sample::select;

use super::examples::{EXAMPLES, Example, TOPICS};
use super::report::Outcome;
use super::*;
use crate::algebra::tests::{budget, seeded};
use crate::algebra::{Budget, Sum, Value};
use crate::markup::Ink;
use crate::markup::value::exact;
use crate::paper::{Sink, small};
use crate::strip::Viewport;

pub(crate) fn scene(link: &str) -> Scene {
    let (scene, refusal) = Scene::from_link(link);
    assert_eq!(refusal, None);
    scene
}

pub(crate) fn view(scene: &Scene) -> Rc<dyn View> {
    Reading::of(scene).view.unwrap_or_else(|refusals| panic!("{}: {refusals:?}", scene.to_link()))
}

fn refusal(link: &str) -> Refusal {
    Reading::of(&scene(link)).view.err().unwrap_or_else(|| panic!("{link} was accepted")).remove(0)
}

/// A text that a user might put into this field.
fn any_text(spec: &Spec, field: &Field, real: bool) -> impl Strategy<Value = &'static str> + use<> {
    let mut texts = match (spec.id, field.key) {
        ("lemma", "x1") => return select(vec!["3", "[1, -2]", "1/2; 0; 5"]),
        ("lemma", "b") => return select(vec!["11", "101; 1", "01; 110", "0"]),
        (_, "map") => {
            return select(vec!["", "", "4x(1-x)", "x^2-1", "x^2", "2x^2+3x+1", if real { "" } else { "x^2+i" }]);
        }
        ("history" | "lemma", "a") => vec!["n-2j", "1/(n+j)", "binomial(n,j)", "(-1)^j"],
        (_, "a" | "b" | "c") => vec!["n-4", "1/n", "(-1)^n", "cycle(2,0,-1)", "0", "0"],
        ("squares" | "hypothesis", "lambda") => vec![],
        _ => vec!["0"],
    };
    texts.extend(["1", "2", "-3", "2/3", "sqrt(2)"]);
    texts.extend([field.general.unwrap(), "1+i"].into_iter().filter(|_| !real));
    select(texts)
}

/// Any view with routes, on any inputs and switches, at an n whose vector has at most this many entries.
pub(crate) fn any_scene(most_entries: u32, real: bool) -> impl Strategy<Value = Scene> {
    let specs: Vec<&'static str> = VIEWS.iter().filter(|spec| spec.depth.is_some()).map(|spec| spec.id).collect();
    select(specs).prop_flat_map(move |id| {
        let spec = Scene::of(id).spec();
        let fits = |n: &usize| {
            *view(&Scene::of(id).with(key::N, n.to_string())).vector().unwrap().length() <= most_entries.into()
        };
        let depths: Vec<usize> = spec.depth.as_ref().unwrap().allowed.clone().take_while(fits).collect();
        let texts: Vec<_> = spec.fields.iter().map(|field| any_text(spec, field, real)).collect();
        (texts, select(depths), any::<[bool; 3]>()).prop_map(move |(texts, n, switches)| {
            let scene =
                spec.fields.iter().zip(texts).fold(Scene::of(id), |scene, (field, text)| scene.with(field.key, text));
            spec.switches
                .iter()
                .zip(switches)
                .fold(scene, |scene, (switch, on)| scene.with(switch.key, u8::from(on).to_string()))
                .with(key::N, n.to_string())
        })
    })
}

fn listed(length: usize, list: impl FnOnce(&mut Sink, &Budget) -> crate::algebra::Result<()>) -> Vec<Value> {
    let (mut entries, budget) = (vec![Value::ZERO; length], budget());
    list(&mut |index, part| entries[index as usize].add(part, &budget), &budget).unwrap();
    entries
}

fn rows(layout: &Layout) -> impl Iterator<Item = Row> {
    layout
        .panels
        .iter()
        .flat_map(|panel| (0..panel.row_count()).filter_map(|number| panel.row(number)).chain(panel.foot.clone()))
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn routes_agree_in_sum_and_entry_by_entry(scene in any_scene(260, false), cut in any::<prop::sample::Index>()) {
        let (view, budget) = (view(&scene), budget());
        let theorem = view.theorem().unwrap();
        let outcome = Outcome::after(Check::begin(&*view), &*view, &mut |_, _| {});
        prop_assert!(outcome.check.routes.len() >= 2 && outcome.check.routes.iter().all(|route| outcome.check.confirms(route)));
        prop_assert!(!outcome.has_discord());

        let length = small(theorem.length()) as usize;
        let entries = listed(length, |sink, budget| theorem.list_vector(sink, budget));
        prop_assert_eq!(&entries, &listed(length, |sink, budget| theorem.list_terms(sink, budget)));
        for (index, entry) in entries.iter().enumerate() {
            prop_assert_eq!(&theorem.entry(&index.into(), &budget).unwrap(), entry);
            prop_assert_eq!(&theorem.term(&index.into(), &budget).unwrap(), entry);
        }
        for count in [cut.index(length), length] {
            prop_assert_eq!(theorem.prefix(&count.into(), &budget), Sum::of(entries[..count].iter().cloned().map(Ok), &budget));
        }
        let index = cut.index(length);
        prop_assert_eq!(&view.anatomy(&index.into(), &budget).unwrap().value(&budget).unwrap_or_else(|| entries[index].clone()), &entries[index]);
    }

    #[test]
    fn strips_have_the_zeros_signs_and_sizes_of_their_values(scene in any_scene(140, true)) {
        let (layout, budget) = (view(&scene).layout(&scene).unwrap(), budget());
        for row in rows(&layout) {
            let Labels::Values(entry) = &row.labels else { continue };
            for position in (0..small(row.length())).map(BigUint::from) {
                let (cell, value) = (row.strip.at(&position), entry(&row.index_at(&position).unwrap(), &budget).unwrap());
                // The layers of the lemma hold their masks in the strip alone.
                prop_assert!(cell.ink != Ink::Zero || value.is_zero() || row.name.starts_with("b ×"), "{} at {position}", row.name);
                prop_assert!(cell.ink == Ink::Zero || !value.is_zero(), "{} at {position}", row.name);
                if let Some(size) = value.magnitude().filter(|_| row.has_sizes && layout.sized) {
                    prop_assert!((size.log2 - cell.magnitude.log2).abs() < 1e-6 && size.negative == cell.magnitude.negative, "{} at {position}", row.name);
                }
                let back = row.lift(&position).and_then(|main| row.locate(&main));
                prop_assert!(back.is_none_or(|back| back == position) || row.stretched, "{} at {position}", row.name);
            }
        }
    }

    #[test]
    fn a_column_of_layers_is_zero_just_where_its_product_is(scene in any_scene(140, true)) {
        prop_assume!(scene.spec().id != "lemma");
        let scene = scene.without(&["c"]).with("x", "3");
        let layout = view(&scene).layout(&scene).unwrap();
        let panel = layout.panels.iter().find(|panel| panel.id == "layers").unwrap();
        for position in (0..small(layout.main.length())).map(BigUint::from) {
            let has_zero = (0..panel.row_count()).any(|number| panel.row(number).unwrap().strip.at(&position).ink == Ink::Zero);
            prop_assert_eq!(has_zero, layout.main.strip.at(&position).ink == Ink::Zero);
        }
    }
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn each_pixel_has_the_mix_that_counting_gives(scene in any_scene(1100, true), width in 7u32..90, depth in 0.0..3.0, anchor in 0.0..1.0) {
        let layout = view(&scene).layout(&scene).unwrap();
        let viewport = Viewport::whole(&layout.extent).zoomed(depth, anchor);
        for row in rows(&layout).take(14) {
            let window = viewport.window(if row.stretched { row.length() } else { &layout.extent }, width.into());
            let mut counted = vec![[0.0; Ink::ALL.len()]; width as usize];
            for position in (0..small(row.length())).map(BigUint::from) {
                let (from, to, ink) = (window.x_of(&position), window.x_of(&(&position + 1u8)), row.strip.at(&position).ink);
                for (pixel, shares) in (0..).map(f64::from).zip(&mut counted) {
                    shares[ink as usize] += (to.min(pixel + 1.0) - from.max(pixel)).max(0.0);
                }
            }
            for (mix, counted) in row.strip.mixes(&window, false).iter().zip(counted) {
                prop_assert!(mix.inks.iter().zip(counted).all(|(&drawn, counted)| (f64::from(drawn) - counted).abs() < 1.0 / 128.0), "{}", row.name);
            }
        }
    }
}

proptest! {
    #![proptest_config(seeded(500))]

    #[test]
    fn a_link_survives_writing_and_reading(view in 0..VIEWS.len(), texts in any::<[String; 3]>(), awkward in "[-+*^&#%;=?()_ .a1]{0,12}") {
        let spec = VIEWS[view];
        let keys = spec.fields.iter().map(|field| field.key).filter(|key| *key != "map").chain([key::CELL]);
        let scene = keys.zip([awkward].into_iter().chain(texts)).fold(Scene::of(spec.id), |scene, (key, text)| scene.with(key, text));
        let link = scene.to_link();
        prop_assert!(link.bytes().all(|byte| byte.is_ascii_alphanumeric() || b"=&%-+/.,".contains(&byte)), "{link}");
        prop_assert!(link.starts_with("v=1&") && link.ends_with(|last: char| last.is_ascii_alphanumeric() || last == '='));
        prop_assert_eq!(Scene::from_link(&format!("https://example.org/a/?x=1#{link}")), (scene, None));
    }
}

#[test]
fn links_typed_by_hand_mean_the_same() {
    let clean = scene("v=1&view=quadratic&lambda=1+i&x=1/2&n=2");
    for link in [
        "N=2&X=1/2&VIEW=Quadratic&λ=1+i",
        "https://example.org/strips/?view=quadratic&amp;lambda=1+i&amp;x=1/2&amp;n=2",
        " <https://example.org/index.html?ref=mail#view=quadratic&%CE%BB=1%2Bi&x=1%2F2&n=2&utm_source=x> ",
        "#view%3Dquadratic%26lambda%3D1%2Bi%26x%3D1%2F2%26n%3D2",
        "?view=quadratic&lambda=7&lambda=1+i&x=1/2&n=2#top",
    ] {
        assert_eq!(scene(link), clean, "{link}");
    }
    assert_eq!(scene("https://example.org/strips/"), Scene::default());
    for link in ["#history", "#history&n=4", "https://example.org/?fbclid=1#history"] {
        assert_eq!(scene(link), Scene::of("history"), "{link}");
    }
}

#[test]
fn faulty_links_name_their_fault() {
    let whole = scene("view=kronecker&a=(-1)^n*(n+1)&cell=3&n=7").to_link();
    for end in "v=".len()..whole.len() {
        let (scene, refusal) = Scene::from_link(&whole[..end]);
        assert!(refusal.is_some() || Reading::of(&scene).view.is_err(), "{}", &whole[..end]);
    }
    let blamed = |link| Scene::from_link(link).1.unwrap().field;
    assert_eq!(
        ["v=2&view=future&n=1", "v=x&n=3", "view=fib", "nonsense", "v=1&view=lemma"].map(blamed),
        ["v", "v", "view", "view", "link"]
    );
}

#[test]
fn refusals_name_the_field_and_the_cause() {
    for (link, field, cause) in [
        ("view=quadratic&map=x^2+c", "map", "square root of a symbol"),
        ("view=quadratic&map=x^3", "map", "degree 2"),
        ("view=hypothesis&lambda=1-1", "lambda", "must not be 0"),
        ("view=history&a=1/(n-j-3)", "a", "n = 3, j = 0"),
        ("view=history&n=301", "n", "from 0 to 300"),
        ("view=lemma&b=102", "b", "only 0 and 1"),
        ("view=lemma&x1=1&b=11&n=22", "n", "at most 21"),
        ("view=lemma&x1=1&b=11&c=1/(j-300000)&n=20", "c", "j = 300000"),
        ("view=notation&expr=(1,2)+(1,2,3)", "expr", "has 2 entries and “(1,2,3)” has 3"),
        ("view=notation&expr=(1,2)^<30>", "expr", "too long"),
        ("view=notation&expr=[1,2]++(1,2)", "expr", "never ends"),
        ("view=notation&expr=a=(1,2);a_2", "expr", "square brackets"),
        ("view=notation&expr=1/2x", "expr", "more than one way"),
        ("view=notation&expr=(1,000, 2)", "expr", "separates entries"),
        ("view=history&a=a_{i,j}=i+j", "a", "the index is n"),
        ("view=notation&expr=(1,2) x (3,4)", "expr", "Kronecker sign"),
    ] {
        let refusal = refusal(link);
        assert!(refusal.field == field && refusal.problem.cause.contains(cause), "{link}: {refusal:?}");
    }
    assert!(refusal(&format!("view=notation&expr={}1", "(".repeat(5000))).problem.cause.contains("nested"));
}

#[test]
fn masks_are_read_however_they_are_separated() {
    let length = |masks: &str| view(&Scene::of("lemma").with("b", masks)).vector().unwrap().length().clone();
    for masks in ["101;11", "101 11", "101, 11", "(1,0,1),(1,1)", "1,0,1; 1,1", "[101]\n[11]", "b = 101; 11;"] {
        assert_eq!(length(masks), 12u8.into(), "{masks}");
    }
}

#[test]
fn every_operation_of_the_notation_by_sign_and_by_name() {
    for (spellings, wanted) in [
        (&["a ⌣ b", "a ++ b", "cat(a,b)"][..], "1 2 3 4 5"),
        (&["a × b", "a ⊗ b", r"a \times b", "kron(a,b)"], "3 4 5 6 8 10"),
        (&["a^⟨2⟩", "a^<2>", r"a^{\langle 2\rangle}", "kronpow(a,2)"], "1 2 2 4"),
        (&["b b - 2b", "b^2-b*2", "b(b-2)"], "3 8 15"),
        (&["b[2..3]", "slice(b,2,3)", "b_-[1:2]_-", "b[2] ⌣ b[|b|]"], "4 5"),
        (&["b_-", "reverse(b)"], "5 4 3"),
        (&["0_2 ⌣ 1_1", "zeros(2) ++ ones(1)", "[2,1][1..3]", "bracket(2,1) 1_|b|"], "0 0 1"),
        (&["Λ_2 b", "Lambda_2 b", "tail(2,b)"], "3 4 5 4 5"),
        (&["|b|_10", "poly(b,10)", "540 + length(b)"], "543"),
        (&["a ⌣ a + 1_4", "-(-1 - 1_2 × a)"], "2 3 2 3"),
    ] {
        for spelling in spellings {
            let view = view(&Scene::of("notation").with("expr", format!("a = (1,2); b = (3,4,5)\n{spelling}")));
            let vector = view.vector().unwrap();
            let entries: Vec<String> = (0..small(vector.length()))
                .map(|index| exact(&vector.entry(&index.into(), &budget()).unwrap()))
                .collect();
            assert_eq!(entries.join(" "), wanted, "{spelling}");
        }
    }
}

#[test]
fn examples_cover_every_view_and_are_found_again() {
    for spec in VIEWS.iter().filter(|spec| !spec.fields.is_empty()) {
        assert!(EXAMPLES.iter().filter(|example| example.is_of(spec.id)).count() >= 5, "{}", spec.id);
        assert!(Example::matching(&Scene::of(spec.id)).is_some(), "{}", spec.id);
    }
    for example in EXAMPLES {
        let (scene, view) = (example.scene(), view(&example.scene()));
        assert_eq!(Example::matching(&scene).map(|found| found.title), Some(example.title));
        assert!(TOPICS.contains(&example.topic));
        let outcome = Outcome::after(Check::begin(&*view), &*view, &mut |_, _| {});
        assert_eq!(outcome.has_discord(), example.title == "Order matters", "{}", example.title);
    }
}

#[test]
fn examples_have_the_sequences_that_they_are_named_for() {
    for (title, wanted) in [
        ("Derangements", "0 1 2 9 44 265 1854"),
        ("Convergents of π", "1 3 22 333 355 103993 104348"),
        ("Apéry numbers", "1 5 73 1445 33001 819005"),
        ("Motzkin numbers", "1 1 2 4 9"),
        ("Leonardo numbers", "1 1 3 5 9"),
        ("Bell numbers", "1 1 2 5 15"),
        ("Bernoulli numbers", "1 -1/2 1/6 0 -1/30"),
        ("Partitions", "1 1 2 3 5"),
        ("The basilica", "0 -1 0 -1"),
        ("An orbit in the plane", "0 i -1+i -i"),
        ("Sylvester’s sequence", "2 3 7 43"),
    ] {
        let view = view(&EXAMPLES.iter().find(|example| example.title == title).unwrap().scene());
        let sequence = report::sequence_of(&*view, &Check::begin(&*view)).unwrap();
        assert_eq!(sequence.iter().map(|term| exact(term).replace(' ', "")).collect::<Vec<_>>().join(" "), wanted);
    }
}

#[test]
fn a_million_terms_are_listed_and_more_are_sampled() {
    let run = |link| {
        let (view, mut reports) = (view(&scene(link)), 0);
        (Outcome::after(Check::begin(&*view), &*view, &mut |_, _| reports += 1).check, reports)
    };
    let (check, reports) = run("view=fibonacci&n=31");
    assert!(check.routes.iter().all(|route| check.confirms(route)) && check.sample.is_none() && reports > 100);
    let (check, _) = run("view=lemma&x1=[1,2]&b=11&a=1/2&c=n&n=20");
    assert!(check.routes.iter().all(|route| check.confirms(route)));
    for link in [
        "view=fibonacci&n=1000",
        "view=kronecker&c=1&n=400",
        "view=history&n=100",
        "view=quadratic&n=9",
        "view=squares&n=8",
    ] {
        let (check, _) = run(link);
        assert!(check.value().is_some() && !check.routes.iter().any(|route| check.confirms(route)), "{link}");
        assert_eq!(check.sample, Some((32, 0)), "{link}");
    }
}

#[test]
fn a_route_that_differs_gets_no_tick() {
    let view = view(&Scene::default());
    let mut check = Check::begin(&*view);
    check.finish(&*view, &mut |_, _| {});
    check.routes[1].outcome = Ok(Value::ONE);
    assert!(check.has_discord());
    assert_eq!(check.routes.iter().map(|route| check.confirms(route)).collect::<Vec<_>>(), [true, false, true]);
}
