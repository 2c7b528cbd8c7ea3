//! Numbers and literals: whatever stands outside strings and is neither punctuation nor blank.

use super::bytes::Planes;
use super::grammar::Tokens;
use super::kernel::Vector;
use super::mask::{Carry, Mask, Previous};
use super::strips::{Column, FirstFault, Strip, Worklist};

#[derive(Default)]
pub(super) struct Words {
    with_literals: Worklist,
    carries: Carries,
}

#[derive(Default)]
struct Carries {
    literals: [Previous; 3],
    digits_and_points: Previous,
    leading_zeros: Previous,
    signs_and_points: Previous,
    in_fraction: Carry,
    /// Whether the two before this are clear, as far as the next strip can tell.
    is_settled: bool,
}

impl Words {
    pub(super) fn restart(&mut self) {
        self.carries = Carries::default();
    }

    /// Adds to `stops` a byte of each word that starts with no letter and is no plain decimal number,
    /// such as `1e5` or nonsense.
    #[inline(always)]
    pub(super) fn check_numbers<V: Vector>(
        &mut self,
        planes: &Planes,
        tokens: &Tokens,
        strips: &[Strip],
        stops: &mut Column,
        fault: &mut FirstFault,
    ) {
        let carries = &mut self.carries;
        for &strip in strips {
            let bytes = planes.get::<V>(strip);
            let (words, starts) = (tokens.words.get(strip), tokens.word_starts.get(strip));
            let literals = starts & bytes.bit(6);
            self.with_literals.add_near(literals, strip);

            let low = words & bytes.like(b' ', 0b1110_0000);
            let digits = low & bytes.bit(4) & bytes.low_half_to_nine();
            let sign_like = low & bytes.like(b'.', 0b0001_1100);
            let points = sign_like & bytes.like(b'.', 0b0000_0011);
            let in_number = (digits | points).next(&mut carries.digits_and_points);
            let leading_zeros = digits & bytes.low_half_of(b'0') & !in_number;
            let mut unusual = (in_number | starts) & !(literals | digits)
                | leading_zeros.next(&mut carries.leading_zeros) & digits;
            // Much data has only whole numbers that are not negative.
            if sign_like.any() || !carries.is_settled {
                let signs = sign_like & bytes.like(b'-', 0b0000_0011) & starts;
                let digit_missing = (signs | points).next(&mut carries.signs_and_points) & !digits;
                let after_fractions = points.next_outside(digits, &mut carries.in_fraction);
                unusual = unusual & !(signs | points & !starts) | digit_missing | after_fractions;
                fault.note(digit_missing & !words, strip);
                carries.is_settled = !sign_like.has_last() & (carries.in_fraction != Carry::SET);
            }
            stops.add(strip, unusual & words);
        }
    }

    /// Checks the words that start with a letter, and adds to `stops` those that start like no literal.
    #[inline(always)]
    pub(super) fn check_literals<V: Vector>(
        &mut self,
        planes: &Planes,
        tokens: &Tokens,
        stops: &mut Column,
        fault: &mut FirstFault,
    ) {
        for &strip in self.with_literals.take() {
            let bytes = planes.get::<V>(strip);
            let (words, starts) = (tokens.words.get(strip), tokens.word_starts.get(strip));
            let lower_case = bytes.like(b'a', 0b1110_0000);
            let (before_p, from_p) = (lower_case & !bytes.bit(4), lower_case & bytes.bit(4));
            let [a, e, f, l, n] = [
                before_p & bytes.low_half_of(b'a'),
                before_p & bytes.low_half_of(b'e'),
                before_p & bytes.low_half_of(b'f'),
                before_p & bytes.low_half_of(b'l'),
                before_p & bytes.low_half_of(b'n'),
            ];
            let [r, s, t, u] = [
                from_p & bytes.low_half_of(b'r'),
                from_p & bytes.low_half_of(b's'),
                from_p & bytes.low_half_of(b't'),
                from_p & bytes.low_half_of(b'u'),
            ];
            stops.add(strip, starts & bytes.bit(6) & !(t | f | n));
            let [first, second, third] = &mut self.carries.literals;
            let faults = misspelled(starts & t, [r, u, e, !words], first)
                | misspelled(starts & f, [a, l, s, e, !words], second)
                | misspelled(starts & n, [u, l, l, !words], third);
            fault.note(faults, strip);
        }
    }
}

/// Where the bytes after `starts` depart from what should follow.
#[inline(always)]
fn misspelled<V: Vector, const LENGTH: usize>(
    starts: Mask<V>,
    rest: [Mask<V>; LENGTH],
    previous: &mut Previous,
) -> Mask<V> {
    let (starts, mut faults) = (starts.trail(previous), Mask::repeat(0));
    for (place, &wanted) in rest.iter().enumerate() {
        faults = faults | starts.moved(place as u32 + 1) & !wanted;
    }
    faults
}
