//! Part of the build script. Copies the manual's pages for rustdoc, where links to files would lead nowhere.

use std::path::Path;
use std::{env, fs};

pub fn copy_pages() {
    // Watching the pages rebuilds the crate after each edit. That is worth it only in the profile of `cargo doc`.
    if env::var("PROFILE").is_ok_and(|profile| profile != "release") {
        println!("cargo::rerun-if-changed=docs");
    }
    let out = env::var_os("OUT_DIR").expect("Cargo sets it");
    // A vendored copy may lack the pages, and still builds.
    for entry in fs::read_dir("docs").into_iter().flatten().flatten() {
        if entry.path().extension().is_some_and(|extension| extension == "md") {
            let page = fs::read_to_string(entry.path()).expect("a page is UTF-8");
            fs::write(Path::new(&out).join(entry.file_name()), relinked(&page)).expect("OUT_DIR is writable");
        }
    }
}

/// A link to a page names its module, a plot is embedded, and a link to any other file becomes that file's path.
fn relinked(mut page: &str) -> String {
    let mut result = String::new();
    while let Some((before, rest)) = page.split_once("](") {
        let (Some((before, label)), Some((target, rest))) = (before.rsplit_once('['), rest.split_once(')')) else {
            break;
        };
        let (file, anchor) = target.split_at(target.find('#').unwrap_or(target.len()));
        result += before;
        result += &match (file.strip_prefix("../"), file.strip_suffix(".md")) {
            _ if file.contains("://") => format!("[{label}]({target})"),
            (Some(path), _) if path.ends_with(label) => format!("`{path}`"),
            (Some(path), _) => format!("{label} (`{path}`)"),
            (_, Some(name)) => format!("[{label}](crate::manual::{}{anchor})", name.replace('-', "_")),
            _ if file.ends_with(".svg") => format!("[{label}](data:image/svg+xml,{})", embedded(file)),
            _ => format!("[{label}]({target})"),
        };
        page = rest;
    }
    result + page
}

/// The file, percent-encoded.
fn embedded(file: &str) -> String {
    let mut text = String::new();
    for byte in fs::read(Path::new("docs").join(file)).unwrap_or_default() {
        if byte.is_ascii_alphanumeric() || b".,=/-".contains(&byte) {
            text.push(byte.into());
        } else {
            text += &format!("%{byte:02x}");
        }
    }
    text
}
