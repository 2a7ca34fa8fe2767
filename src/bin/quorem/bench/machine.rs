//! The name of the CPU, for a table's heading.

use std::process::Command;
use std::{env, fs};

/// As Linux, macOS or Windows gives it, or else the architecture.
pub fn cpu_name() -> String {
    let name = linux_name().or_else(macos_name).or_else(|| env::var("PROCESSOR_IDENTIFIER").ok());
    name.map_or_else(|| env::consts::ARCH.to_owned(), |name| name.split_whitespace().collect::<Vec<_>>().join(" "))
}

/// Virtual machines often give only the brand, so the family and the model follow it.
fn linux_name() -> Option<String> {
    let info = fs::read_to_string("/proc/cpuinfo").ok()?;
    let field = |wanted: &str| {
        let mut fields = info.lines().filter_map(|line| line.split_once(':'));
        fields.find(|(key, _)| key.trim() == wanted).map(|(_, value)| value.trim())
    };
    let name = field("model name")?;
    Some(match (field("cpu family"), field("model")) {
        (Some(family), Some(model)) => format!("{name} (family {family}, model {model})"),
        _ => name.to_owned(),
    })
}

fn macos_name() -> Option<String> {
    if !cfg!(target_os = "macos") {
        return None;
    }
    let output = Command::new("/usr/sbin/sysctl").args(["-n", "machdep.cpu.brand_string"]).output().ok()?;
    String::from_utf8(output.stdout).ok().filter(|_| output.status.success())
}
