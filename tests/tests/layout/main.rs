//! Checks that no source files of a crate use each other in a circle.
//!
//! Two files that import each other are one file, or need a third for what they share. A file uses
//! another if it names an item that the other defines, whatever re-exports lie between. To declare a
//! module or re-export an item is not to use it, and code under `#[cfg(test)]` does not count.
//! Nor do method calls, which cannot be traced without types.

mod circles;
mod modules;
mod resolve;

use std::fs;
use std::path::Path;

use circles::Circle;

/// The circles in the library and the program whose sources are in `src`.
fn circles_in(src: &Path) -> Vec<Circle> {
    let roots: Vec<_> =
        ["lib.rs", "main.rs"].into_iter().filter(|root| src.join(root).exists()).collect();
    assert!(!roots.is_empty(), "{} has neither lib.rs nor main.rs", src.display());
    roots.iter().flat_map(|root| circles::find(&resolve::uses(&modules::read(src, root)))).collect()
}

#[test]
fn no_files_use_each_other_in_a_circle() {
    let mut report = String::new();
    for entry in fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join("../crates")).unwrap() {
        let folder = entry.unwrap().path();
        let name = folder.file_name().unwrap().to_str().unwrap();
        if folder.is_dir() {
            for circle in circles_in(&folder.join("src")) {
                report += &format!("\nin crates/{name}/src, {circle}");
            }
        }
    }
    assert!(report.is_empty(), "merge these files, or move what they share to another:\n{report}");
}

/// The files of each circle in a crate that consists of `sources`.
fn circles_among(sources: &[(&str, &str)]) -> Vec<String> {
    let src = tempfile::tempdir().unwrap();
    for (file, text) in sources {
        let path = src.path().join(file);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, text).unwrap();
    }
    circles_in(src.path()).iter().map(|circle| circle.files.join(" ")).collect()
}

#[test]
fn a_long_circle_is_noticed_however_its_last_use_is_written() {
    let closed_by = |text| {
        circles_among(&[
            ("lib.rs", "mod a; mod b; mod c; pub use a::{A as Renamed, a};"),
            ("a.rs", "use crate::b::B; pub struct A(B); pub fn a() {}"),
            ("b.rs", "pub struct B(super::c::C);"),
            ("c.rs", &format!("pub struct C; {text}")),
        ])
    };
    for text in [
        "use crate::{a::A};",
        "use crate::Renamed;",
        "use crate::a::*; fn f(_: A) {}",
        "use crate::a::{self as first}; fn f(_: first::A) {}",
        "fn f() { crate::a() }",
        "fn f() { assert!(super::a::A::holds()) }",
        "mod inner { fn f(_: super::super::Renamed) {} }",
    ] {
        assert_eq!(closed_by(text), ["a.rs b.rs c.rs"], "{text}");
    }
    for text in ["", "pub(crate) use crate::a::A;", "#[cfg(test)] mod tests { use crate::a::A; }"] {
        assert!(closed_by(text).is_empty(), "{text}");
    }
}

#[test]
fn a_parent_may_serve_its_child_or_use_it_but_not_both() {
    let with_parent = |text| {
        circles_among(&[
            ("main.rs", "mod parent;"),
            ("parent/mod.rs", &format!("mod child; pub use child::Child; struct Shared; {text}")),
            ("parent/child.rs", "pub struct Child(super::Shared);"),
        ])
    };
    assert!(with_parent("").is_empty());
    for text in ["fn f(_: Child) {}", "fn f(_: child::Child) {}", "fn f(_: self::child::Child) {}"]
    {
        assert_eq!(with_parent(text), ["parent/child.rs parent/mod.rs"], "{text}");
    }
}
