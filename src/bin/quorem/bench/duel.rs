//! One operation at one size: quorem against one rival, or alone.

use quorem::BigInteger;
use quorem::poly::Poly;
use quorem::ring::Zn;

use super::operation::{Operation, Timer};
use super::polynomials::PolyOperation;
use super::race::{Contender, race};
use super::rival::Rival;
use crate::failure::Failure;

/// A rival that this build has.
pub struct Entrant {
    pub name: &'static str,
    pub version: String,
    pub duel: fn(Operation, usize) -> Result<Timing, Failure>,
}

impl Entrant {
    pub fn new<T: Rival + BigInteger + PartialEq>(version: String) -> Self {
        Self { name: T::NAME, version, duel: duel::<T> }
    }

    pub fn label(&self) -> String {
        format!("{} {}", self.name, self.version)
    }
}

/// Seconds per call.
#[derive(Clone, Copy)]
pub struct Timing {
    pub quorem: f64,
    pub rival: f64,
}

impl Timing {
    pub fn speedup(self) -> f64 {
        self.rival / self.quorem
    }
}

/// Fails if the two disagree on any operand.
fn duel<T: Rival + BigInteger + PartialEq>(operation: Operation, limbs: usize) -> Result<Timing, Failure> {
    let mismatch = || format!("quorem and {} disagree on {} at {limbs} limbs", T::NAME, operation.name());
    operation.time::<T, _>(limbs, Alternation)?.ok_or_else(|| Failure::Mismatch(mismatch()))
}

/// quorem's seconds per call. Fails if the modulus lacks an inverse that the operation needs.
pub fn solo(operation: PolyOperation, modulus: u64, n: usize) -> Result<f64, Failure> {
    let ring = Zn::new(modulus)?;
    let cases: Vec<_> = operation.operands(modulus, n).into_iter().map(|it| it.map(|it| Poly::new(ring, it))).collect();
    if let Some(error) = cases.iter().find_map(|case| operation.call(case).err()) {
        return Err(Failure::Refused(format!(
            "{} at size {n}, modulo {modulus}: {error}",
            operation.name_and_title().0
        )));
    }
    let seconds = race(&mut [Contender::new(cases, |case| operation.call(case), |_, _| ())]);
    Ok(seconds.expect("nobody is there to disagree")[0])
}

struct Alternation;

impl Timer for Alternation {
    type Outcome = Option<Timing>;

    fn time<C, R: PartialEq>(self, cases: &[C], ours: impl Fn(&C) -> R, theirs: impl Fn(&C) -> R) -> Option<Timing> {
        let seconds = race(&mut [
            Contender::new(cases.iter().collect(), |case| ours(case), |_, result| result),
            Contender::new(cases.iter().collect(), |case| theirs(case), |_, result| result),
        ]);
        seconds.ok().map(|seconds| Timing { quorem: seconds[0], rival: seconds[1] })
    }
}
