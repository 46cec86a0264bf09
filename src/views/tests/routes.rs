use super::*;
use crate::algebra::sink::Sink;
use crate::algebra::{Budget, Sum, Symbol, Value};

pub(crate) fn listed(
    length: usize,
    list: impl FnOnce(&mut dyn Sink, &Budget) -> crate::algebra::Result<()>,
) -> Vec<Value> {
    let (mut entries, budget) = (vec![Value::ZERO; length], budget());
    list(
        &mut |index: u64, part: &Value| entries[index as usize].add(part, &budget),
        &budget,
    )
    .unwrap();
    entries
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn routes_agree_in_sum_and_entry_by_entry(
        scene in any_scene(260, false),
        cut in any::<prop::sample::Index>(),
    ) {
        let (view, budget) = (view(&scene), budget());
        let theorem = view.theorem().unwrap();
        let outcome = Outcome::of(&*view);
        prop_assert!(
            outcome.check.routes.len() >= 2
                && outcome
                    .check
                    .routes
                    .iter()
                    .all(|route| outcome.check.confirms(route))
        );
        prop_assert!(!outcome.has_mismatch());

        let length = to_index(theorem.vector.length());
        let entries = listed(length, |sink, budget| theorem.vector.list(sink, budget));
        if let Some(closed_form) = &theorem.closed_form {
            prop_assert_eq!(
                &entries,
                &listed(length, |sink, budget| closed_form.list(sink, budget))
            );
        }
        for (index, entry) in entries.iter().enumerate() {
            prop_assert_eq!(
                &theorem.vector.entry(&index.into(), &budget).unwrap(),
                entry
            );
            prop_assert_eq!(&theorem.term(&index.into(), &budget).unwrap(), entry);
        }
        for count in [cut.index(length), length] {
            prop_assert_eq!(
                theorem.vector.prefix(&count.into(), &budget),
                Sum::of(entries[..count].iter().cloned().map(Ok), &budget)
            );
        }
    }
}

#[test]
fn a_million_terms_are_listed_and_more_are_sampled() {
    let run = |link| {
        let (view, mut reports) = (view(&scene(link)), 0);
        (
            Outcome::begin(&*view)
                .checked(&*view, &mut |_, _| reports += 1)
                .check,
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
        let sample = check.sample.unwrap();
        assert!(
            sample.size == 32 && sample.nonzero >= 24 && sample.differing == 0,
            "{link}: {sample:?}"
        );
    }
}

#[test]
fn coefficients_are_those_of_the_iterate() {
    for lambda in ["lambda", "2/3+i", "2/3", "0"] {
        let view = view(&scene(&format!("view=quadratic&lambda={lambda}&x=x&n=4")));
        let outcome = Outcome::of(&*view);
        let wanted = outcome
            .value(&*view)
            .unwrap()
            .coefficients_in(Symbol::new('x', &[]), 16)
            .unwrap();
        assert_eq!(outcome.appendix.coefficients.unwrap(), wanted[1..]);
    }
}
