//! The ranges that `field` and `networks` claim, from inputs at their ends.

use super::family::{LAZY_PRIMES, SIGNED_PRIMES};
use super::field::Field;
use super::networks::{self, LEAF, Leaf};
use super::prime::{LAZY, Prime, SIGNED, STRICT};
use super::table::Table;
use crate::arch::Backend;
use crate::arch::narrow::{Four, MAX_NARROW_LANES, Narrow};
use crate::testing::{Random, cases};

const UNIT: f64 = (1 << 28) as f64;
const ROW_LEN: usize = 1 << 12;

struct Trial<N: Narrow, const ROOM: u8> {
    lanes: N,
    p: i64,
    random: Random,
}

impl<N: Narrow, const ROOM: u8> Trial<N, ROOM> {
    /// The least and the greatest lane: unsigned below `multiple`·p, or signed within `units`.
    fn range(&self, multiple: i64, units: f64) -> [i64; 2] {
        if ROOM == SIGNED { [-(units * UNIT) as i64, (units * UNIT) as i64] } else { [0, multiple * self.p - 1] }
    }

    /// A vector with one value, at or near an end of `range` more often than not, and that value.
    fn draw(&mut self, [least, greatest]: [i64; 2]) -> (N::Vector, i64) {
        let inset = (self.random.word() >> 32 >> self.random.below(48)) as i64 % (greatest - least);
        let value = if self.random.below(2) == 0 { least + inset } else { greatest - inset };
        (self.lanes.splat(value as u32), value)
    }

    /// Asserts that every lane is in `range`, and returns their residues.
    fn residues(&self, x: N::Vector, [least, greatest]: [i64; 2]) -> Vec<i64> {
        let mut words = [0; MAX_NARROW_LANES];
        self.lanes.store_words_reversed(&mut words, x, self.lanes.splat(0));
        let lanes = words[..N::LANES].iter().map(|&word| if ROOM == SIGNED { word as i32 as i64 } else { word as i64 });
        let lanes = lanes.inspect(|lane| assert!((least..=greatest).contains(lane), "{lane} modulo {}", self.p));
        lanes.map(|lane| lane.rem_euclid(self.p)).collect()
    }

    fn run(&mut self, table: &Table) {
        let (lanes, p, field) = (self.lanes, self.p, Field::<N, ROOM>::new(self.lanes, table.prime));
        let (tight, values) = (self.range(ROOM.into(), 1.5), self.range(1, 2.75));
        let (loose, passed) = (self.range(2 * i64::from(ROOM), 6.75), self.range(2 * i64::from(ROOM), 4.0));
        let (index, twiddles) = (self.random.below(ROW_LEN / LEAF / N::LANES), table.twiddles());
        let w =
            [twiddles.under::<1>(index).get(0), twiddles.under::<2>(index).get(0), twiddles.under::<2>(index).get(1)];
        let [own, even, odd] = w.map(|w| i64::from(w.value as i32));
        let w = w.map(|w| field.splat(w));

        let x = [(); 4].map(|()| self.draw(loose));
        let [a, b, c, d] = x.map(|x| x.1 % p);
        let [a, b, c, d] = [a + own * c, b + own * d, a - own * c, b - own * d].map(|sum| sum % p);
        let found = networks::pass::<N, ROOM, true>(field, x.map(|x| x.0), w).map(|x| self.residues(x, passed)[0]);
        assert_eq!(found, [a + even * b, a - even * b, c + odd * d, c - odd * d].map(|sum| sum.rem_euclid(p)));

        let x = [(); 4].map(|()| self.draw(tight));
        let [a, b, c, d] = x.map(|x| x.1);
        let [a, b, c, d] = [a + b, (a - b) * even, c + d, (c - d) * odd].map(|sum| sum % p);
        let found = networks::pass::<N, ROOM, false>(field, x.map(|x| x.0), w).map(|x| self.residues(x, tight)[0]);
        assert_eq!(found, [a + c, b + d, (a - c) * own, (b - d) * own].map(|sum| sum.rem_euclid(p)));

        self.leaf::<true>(table, index, [loose, values]);
        self.leaf::<false>(table, index, [tight, tight]);

        let ((x, a), (y, b), terms) = (self.draw(values), self.draw(values), Field::<N, ROOM>::MAX_TERMS);
        let sum = (0..terms).fold(lanes.splat_wide(0), |sum, _| lanes.add_wide(sum, field.mul_wide(x, y)));
        assert_eq!(
            (self.residues(field.reduce_sum(sum), tight)[0] << 32) % p,
            (a * b % p * terms as i64).rem_euclid(p)
        );
    }

    /// A leaf gives the same residues for extreme inputs as for reduced ones.
    fn leaf<const FORWARD: bool>(&mut self, table: &Table, index: usize, [from, to]: [[i64; 2]; 2]) {
        let (field, x) = (Field::new(self.lanes, table.prime), [(); LEAF].map(|()| self.draw(from)));
        let [extreme, reduced] =
            [x.map(|x| x.0), x.map(|x| self.lanes.splat(x.1.rem_euclid(self.p) as u32))].map(|x| {
                let mut leaf = Leaf::<N, ROOM, FORWARD> { field, twiddles: table.twiddles(), index, x };
                leaf.run();
                leaf.x.map(|x| self.residues(x, to))
            });
        assert_eq!(extreme, reduced);
    }
}

fn check<const ROOM: u8>(primes: &[u32]) {
    for &p in primes {
        assert_eq!(Prime::new(p).room(), ROOM);
        let table = Table::new(Backend::PORTABLE, p, ROW_LEN).unwrap().unwrap();
        // Every backend has the same ranges, and the plain lanes compile to little.
        let mut trial = Trial::<_, ROOM> { lanes: Four, p: p.into(), random: Random(p.into()) };
        (0..cases(3000)).for_each(|_| trial.run(&table));
    }
}

#[test]
fn residues_keep_their_ranges_at_both_ends_of_each_kind_of_prime() {
    check::<STRICT>(&[1_074_266_113, 2_147_352_577]);
    check::<LAZY>(&[12_289, 1_073_479_681]);
    check::<SIGNED>(&[249_561_089, 268_369_921]);
}

#[test]
fn the_families_are_primes_of_their_kind_with_their_roots() {
    for (family, room) in [(&LAZY_PRIMES, LAZY), (&SIGNED_PRIMES, SIGNED)] {
        for &p in family.primes {
            assert!((2..=p.isqrt()).all(|factor| !p.is_multiple_of(factor)) && Prime::new(p).room() == room);
            assert!((p - 1).trailing_zeros() >= family.two_adicity && (room == SIGNED || p > u32::MAX / 5));
        }
    }
}
