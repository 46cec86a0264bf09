//! The layout that `docs/architecture.md` describes.

use std::collections::BTreeSet;
use std::fs;
use std::path::Path;

const ROUTES: [&str; 3] = ["recurrence", "vector", "closed_form"];

/// The folders in the order of the table in the docs.
fn documented_folders() -> Vec<String> {
    let docs = fs::read_to_string("docs/architecture.md").unwrap();
    let table = docs
        .lines()
        .skip_while(|line| !line.starts_with("| Folder"))
        .take_while(|line| line.starts_with('|'));
    table
        .filter_map(|line| line.split('`').nth(1))
        .map(str::to_owned)
        .collect()
}

/// The top-level modules that the code in a folder names. Tests may use anything.
fn used_by(path: &Path) -> BTreeSet<String> {
    if path.file_stem().is_some_and(|name| name == "tests") {
        return BTreeSet::new();
    }
    if path.is_dir() {
        return fs::read_dir(path)
            .unwrap()
            .flat_map(|entry| used_by(&entry.unwrap().path()))
            .collect();
    }
    let source = fs::read_to_string(path).unwrap();
    let name = |path: &str| {
        path.trim()
            .chars()
            .take_while(|next| next.is_alphanumeric() || *next == '_')
            .collect()
    };
    let names = |rest: &str| match rest.strip_prefix('{') {
        Some(list) => list
            .split('}')
            .next()
            .unwrap()
            .split(',')
            .map(name)
            .collect(),
        None => vec![name(rest)],
    };
    source.split("crate::").skip(1).flat_map(names).collect()
}

#[test]
fn the_docs_list_every_folder() {
    let entries = fs::read_dir("src")
        .unwrap()
        .map(|entry| entry.unwrap())
        .filter(|entry| entry.path().is_dir());
    let folders: BTreeSet<String> = entries
        .map(|entry| entry.file_name().into_string().unwrap())
        .collect();
    assert_eq!(folders, documented_folders().into_iter().collect());
}

#[test]
fn each_folder_uses_only_those_above_it() {
    let folders = documented_folders();
    for (at, folder) in folders.iter().enumerate() {
        for used in used_by(&Path::new("src").join(folder)) {
            assert!(folders[..=at].contains(&used), "{folder} uses {used}");
        }
    }
}

#[test]
fn no_route_uses_another() {
    for route in ROUTES {
        let used = used_by(&Path::new("src").join(route));
        assert!(used.contains("algebra"));
        assert!(
            ROUTES
                .iter()
                .all(|other| *other == route || !used.contains(*other)),
            "{route}: {used:?}"
        );
    }
}
