use proptest::prelude::*;

use super::schema::SCHEMAS;
use super::*;
use crate::algebra::tests::seeded;

pub(crate) fn scene(link: &str) -> Scene {
    let (scene, error) = Scene::from_link(link);
    assert_eq!(error, None);
    scene
}

proptest! {
    #![proptest_config(seeded(500))]

    #[test]
    fn a_link_survives_writing_and_reading(
        view in 0..SCHEMAS.len(),
        texts in any::<[String; 3]>(),
        awkward in "[-+*^&#%;=?()_ .a1]{0,12}",
    ) {
        let schema = &SCHEMAS[view];
        let keys = schema
            .inputs
            .iter()
            .map(|field| field.key)
            .filter(|key| *key != "map")
            .chain([key::CELL]);
        let scene = keys
            .zip([awkward].into_iter().chain(texts))
            .fold(Scene::of(schema.id), |scene, (key, text)| {
                scene.with(key, text)
            });
        let link = scene.to_link();
        prop_assert!(
            link.bytes()
                .all(|byte| byte.is_ascii_alphanumeric() || b"=&%-+/.,".contains(&byte)),
            "{link}"
        );
        prop_assert!(
            link.starts_with("v=1&")
                && link.ends_with(|last: char| last.is_ascii_alphanumeric() || last == '=')
        );
        prop_assert_eq!(
            Scene::from_link(&format!("https://example.org/a/?x=1#{link}")),
            (scene, None)
        );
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
    for link in [
        "#history",
        "#history&n=4",
        "https://example.org/?fbclid=1#history",
    ] {
        assert_eq!(scene(link), Scene::of("history"), "{link}");
    }
}

#[test]
fn faulty_links_name_their_fault() {
    let whole = scene("view=kronecker&a=(-1)^n*(n+1)&cell=3&n=7").to_link();
    for end in "v=".len()..whole.len() {
        assert!(
            crate::render(&whole[..end], crate::Format::Text).is_err(),
            "{}",
            &whole[..end]
        );
    }
    let blamed = |link| Scene::from_link(link).1.unwrap().field;
    assert_eq!(
        [
            "v=2&view=future&n=1",
            "v=x&n=3",
            "view=fib",
            "nonsense",
            "v=1&view=lemma"
        ]
        .map(blamed),
        ["v", "v", "view", "view", "link"]
    );
}
