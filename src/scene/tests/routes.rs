use super::*;
use crate::algebra::{Budget, Sum, Value};
use crate::paper::Sink;

fn listed(
    length: usize,
    list: impl FnOnce(&mut Sink, &Budget) -> crate::algebra::Result<()>,
) -> Vec<Value> {
    let (mut entries, budget) = (vec![Value::ZERO; length], budget());
    list(
        &mut |index, part| entries[index as usize].add(part, &budget),
        &budget,
    )
    .unwrap();
    entries
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn routes_agree_in_sum_and_entry_by_entry(scene in any_scene(260, false), cut in any::<prop::sample::Index>()) {
        let (view, budget) = (view(&scene), budget());
        let theorem = view.theorem().unwrap();
        let outcome = Outcome::of(&*view);
        prop_assert!(outcome.check.routes.len() >= 2 && outcome.check.routes.iter().all(|route| outcome.check.confirms(route)));
        prop_assert!(!outcome.has_mismatch());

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
        prop_assert_eq!(&view.term(&index.into(), &budget).unwrap().value(&budget).unwrap_or_else(|| entries[index].clone()), &entries[index]);
    }
}

#[test]
fn a_million_terms_are_listed_and_more_are_sampled() {
    let run = |link| {
        let (view, mut reports) = (view(&scene(link)), 0);
        (
            Outcome::after(Check::begin(&*view), &*view, &mut |_, _| reports += 1).check,
            reports,
        )
    };
    let (check, reports) = run("view=fibonacci&n=31");
    assert!(
        check.routes.iter().all(|route| check.confirms(route))
            && check.sample.is_none()
            && reports > 100
    );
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
        assert!(
            check.value().is_some() && !check.routes.iter().any(|route| check.confirms(route)),
            "{link}"
        );
        assert_eq!(check.sample, Some((32, 0)), "{link}");
    }
}

#[test]
fn a_route_that_differs_gets_no_tick() {
    let view = view(&Scene::default());
    let mut check = Check::begin(&*view);
    check.finish(&*view, &mut |_, _| {});
    check.routes[1].outcome = Ok(Value::ONE);
    assert!(check.has_mismatch());
    assert_eq!(
        check
            .routes
            .iter()
            .map(|route| check.confirms(route))
            .collect::<Vec<_>>(),
        [true, false, true]
    );
}
