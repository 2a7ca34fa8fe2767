//! The backend and the thresholds that a case runs with, held by name so that any machine can read them.

use std::borrow::Cow;
use std::fmt;

use crate::arch::Backend;
use crate::context::Context;
use crate::thresholds::Thresholds;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Setting {
    pub(super) backend: Cow<'static, str>,
    pub(super) tuning: Tuning,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Tuning {
    /// Through the public functions, which choose their own backend and leave no trace.
    Public,
    Measured,
    /// An index into [`Thresholds::LOWERED`].
    Lowered(usize),
}

/// The backends that this CPU has and `QUOREM_BACKEND` allows, fastest first.
pub(super) fn backends() -> impl Iterator<Item = Backend> {
    Backend::available().skip_while(|backend| backend.name() != crate::backend_name())
}

impl Setting {
    pub(super) fn public() -> Self {
        Self { backend: crate::backend_name().into(), tuning: Tuning::Public }
    }

    /// Every setting that can run here, the public one first.
    pub(super) fn all() -> Vec<Self> {
        let tunings = [Tuning::Measured].into_iter().chain((0..Thresholds::LOWERED.len()).map(Tuning::Lowered));
        let of = |backend: Backend| tunings.clone().map(move |tuning| Self { backend: backend.name().into(), tuning });
        [Self::public()].into_iter().chain(backends().flat_map(of)).collect()
    }

    /// The context of a setting from [`Setting::all`]. Any other gets the nearest that can run.
    pub(super) fn context(&self) -> Context {
        let backend = backends().find(|backend| backend.name() == self.backend).unwrap_or(Context::current().backend);
        let mut cx = Context::new(backend);
        if let Tuning::Lowered(index) = self.tuning {
            cx.thresholds = Thresholds::LOWERED.get(index).copied().unwrap_or(cx.thresholds);
        }
        cx
    }
}

impl Tuning {
    /// The inverse of `Display`. It takes lowered sets that this release lacks.
    pub(super) fn from_name(name: &str) -> Option<Self> {
        match name {
            "public" => Some(Self::Public),
            "measured" => Some(Self::Measured),
            _ => name.strip_prefix("lowered-")?.parse::<usize>().ok()?.checked_sub(1).map(Self::Lowered),
        }
    }
}

impl fmt::Display for Tuning {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Public => f.write_str("public"),
            Self::Measured => f.write_str("measured"),
            Self::Lowered(index) => write!(f, "lowered-{}", index + 1),
        }
    }
}

impl fmt::Display for Setting {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.tuning {
            Tuning::Public => write!(f, "{}, public functions", self.backend),
            tuning => write!(f, "{}, {tuning} thresholds", self.backend),
        }
    }
}
