//! Checks contenders against each other, then times them in turns, so that a drift in speed hits all alike.

use std::hint::black_box;
use std::time::Instant;

const ROUNDS: usize = 40;
/// Long enough for the clock, and short enough that some rounds escape interruption on a busy machine.
const ROUND_SECONDS: f64 = 0.0005;
/// A slow contender runs fewer rounds, so as to take about this long in all, but at least three.
const TOTAL_SECONDS: f64 = 0.1;
/// A pass that takes longer is not repeated.
const ONCE_SECONDS: f64 = 1.0;

/// One implementation with its own copy of the cases. `A` is a form of the answer that all contenders can give.
pub struct Contender<'a, A> {
    answers: Vec<A>,
    /// Of the pass over the cases that gave the answers.
    first_seconds: f64,
    /// Makes this many passes over the cases.
    run: Box<dyn FnMut(usize) + 'a>,
}

impl<'a, A> Contender<'a, A> {
    /// Only `call` is timed. `answer` reads what it returned, or what it left in the case.
    pub fn new<C: 'a, R>(mut cases: Vec<C>, call: impl Fn(&mut C) -> R + 'a, answer: impl Fn(&C, R) -> A) -> Self {
        let start = Instant::now();
        let results: Vec<R> = cases.iter_mut().map(&call).collect();
        let first_seconds = start.elapsed().as_secs_f64();
        let answers = cases.iter().zip(results).map(|(case, result)| answer(case, result)).collect();
        let run = move |passes| {
            for _ in 0..passes {
                cases.iter_mut().for_each(|case| drop(black_box(call(black_box(case)))));
            }
        };
        Self { answers, first_seconds, run: Box::new(run) }
    }

    fn seconds_per_pass(&mut self, passes: usize) -> f64 {
        let start = Instant::now();
        (self.run)(passes);
        start.elapsed().as_secs_f64() / passes as f64
    }

    /// How many rounds to run, and how many passes in each. No rounds means that the first pass is the figure.
    fn schedule(&mut self) -> (usize, usize) {
        if self.first_seconds > ONCE_SECONDS {
            return (0, 0);
        }
        // The first pass was cold, which matters to the schedule only if it was short.
        let warm = if self.first_seconds < TOTAL_SECONDS / 4.0 { self.seconds_per_pass(1) } else { f64::MAX };
        let seconds = warm.min(self.first_seconds).max(1e-7);
        (((TOTAL_SECONDS / seconds) as usize).clamp(3, ROUNDS), (ROUND_SECONDS / seconds).ceil() as usize)
    }
}

/// Each contender's least seconds per call, or the index of one whose answers differ from the first's.
pub fn race<A: PartialEq>(contenders: &mut [Contender<A>]) -> Result<Vec<f64>, usize> {
    if let Some(dissenter) = contenders.iter().position(|contender| contender.answers != contenders[0].answers) {
        return Err(dissenter);
    }
    let schedules: Vec<(usize, usize)> = contenders.iter_mut().map(Contender::schedule).collect();
    let mut least: Vec<f64> = contenders.iter().map(|contender| contender.first_seconds).collect();
    for round in 0..ROUNDS {
        for index in turns(round, contenders.len()) {
            let (rounds, passes) = schedules[index];
            if round < rounds {
                let seconds = contenders[index].seconds_per_pass(passes);
                least[index] = if round == 0 { seconds } else { least[index].min(seconds) };
            }
        }
    }
    Ok(contenders.iter().zip(least).map(|(contender, seconds)| seconds / contender.answers.len() as f64).collect())
}

/// The order of one round. It rotates, and runs backwards after each full turn, so that no contender always finds the
/// caches and the clock speed as the same other one left them.
fn turns(round: usize, contenders: usize) -> impl Iterator<Item = usize> {
    let step = if (round / contenders).is_multiple_of(2) { 1 } else { contenders - 1 };
    (0..contenders).map(move |turn| (round + step * turn) % contenders)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_order_rotates_and_reverses() {
        let orders: Vec<Vec<usize>> = (0..6).map(|round| turns(round, 3).collect()).collect();
        assert_eq!(orders, [[0, 1, 2], [1, 2, 0], [2, 0, 1], [0, 2, 1], [1, 0, 2], [2, 1, 0]]);
    }

    #[test]
    fn one_wrong_answer_stops_the_race() {
        let halve = |wrong_at: u32| {
            Contender::new(vec![2, 4, 6], move |&mut n: &mut u32| n / 2 + u32::from(n == wrong_at), |_, half| half)
        };
        assert_eq!(race(&mut [halve(0), halve(0), halve(6)]), Err(2));
    }
}
