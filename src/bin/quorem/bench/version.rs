//! The release of num-bigint that this program was linked with.
//!
//! It has no constant that tells, and `cargo install` may ignore the lock file. But Cargo names a registry's folders
//! after the release, and a panic gives its source file.

use std::panic;
use std::sync::mpsc;

/// Such as `0.5.1`; or `0.5.x` where the sources came from elsewhere.
pub fn of_num_bigint() -> String {
    let release = |file: String| {
        file.rsplit(['/', '\\']).find_map(|folder| {
            let release = folder.strip_prefix("num-bigint-")?;
            release.split('.').all(|part| part.parse::<u32>().is_ok()).then(|| release.to_owned())
        })
    };
    source_file().and_then(release).unwrap_or_else(|| "0.5.x".to_owned())
}

fn source_file() -> Option<String> {
    if !cfg!(panic = "unwind") {
        return None;
    }
    let (sender, receiver) = mpsc::channel();
    let usual = panic::take_hook();
    panic::set_hook(Box::new(move |info| drop(sender.send(info.location().map(|place| place.file().to_owned())))));
    let _bad_radix = panic::catch_unwind(|| num_bigint::BigUint::ZERO.to_str_radix(0));
    panic::set_hook(usual);
    receiver.try_recv().ok()?
}
