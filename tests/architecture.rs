//! The layout that `docs/architecture.md` describes.

use std::collections::{BTreeMap, BTreeSet};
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

fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|next: char| !next.is_alphanumeric() && next != '_')
}

/// For each file of a folder but its `mod.rs`, the others that it imports from.
fn imports_within(folder: &str) -> BTreeMap<String, BTreeSet<String>> {
    let sources: BTreeMap<String, String> = fs::read_dir(Path::new("src").join(folder))
        .unwrap()
        .map(|entry| entry.unwrap().path())
        .filter(|path| path.is_file())
        .map(|path| {
            let name = path.file_stem().unwrap().to_str().unwrap().to_owned();
            (name, fs::read_to_string(&path).unwrap())
        })
        .filter(|(name, _)| name != "tests")
        .collect();
    // A name that comes through `mod.rs` counts for the file that defines it.
    let exports = |file: &str, name: &str| {
        let opening = format!("use {file}::");
        let head = sources.get("mod").map_or("", String::as_str);
        let statements = head.split(&opening).skip(1);
        statements
            .flat_map(|rest| words(rest.split(';').next().unwrap()))
            .any(|word| word == name)
    };
    let imports = |source: &str| {
        let statements = source.split("use super::").skip(1);
        let names = statements.flat_map(|rest| words(rest.split(';').next().unwrap()));
        let files = |name| {
            let is_home = move |file: &&String| *file == name || exports(file, name);
            sources.keys().filter(is_home).cloned()
        };
        names
            .filter(|name| !name.is_empty())
            .flat_map(files)
            .collect()
    };
    sources
        .iter()
        .filter(|(name, _)| *name != "mod")
        .map(|(name, source)| (name.clone(), imports(source)))
        .collect()
}

#[test]
fn the_files_of_a_folder_import_in_no_circle() {
    for folder in [
        "markup",
        "syntax/rule",
        "syntax/parser",
        "model",
        "prove",
        "solve",
    ] {
        let mut left = imports_within(folder);
        assert!(left.values().any(|used| !used.is_empty()), "{folder}");
        // What imports from no file that is left is in no circle.
        while let Some(free) = left
            .keys()
            .find(|file| left[*file].iter().all(|used| !left.contains_key(used)))
        {
            left.remove(&free.clone());
        }
        assert!(left.is_empty(), "{folder}: {left:?}");
    }
}

/// What a medium shows is decided in Rust, so that a new section cannot go missing from one.
#[test]
fn no_stylesheet_hides_content() {
    let mut hidden = Vec::new();
    for entry in fs::read_dir("www/styles").unwrap() {
        let styles = fs::read_to_string(entry.unwrap().path()).unwrap();
        for way in ["display: none", "visibility: hidden", "opacity: 0;"] {
            for (at, _) in styles.match_indices(way) {
                let before_block = styles[..at].rsplit_once(" {").unwrap().0;
                hidden.push(before_block.lines().last().unwrap().trim().to_owned());
            }
        }
    }
    hidden.retain(|selector| !selector.ends_with("::-webkit-details-marker"));
    assert_eq!(hidden, ["[hidden]"]);
}
