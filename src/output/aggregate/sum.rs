//! Adding numbers up with a single rounding at the end, so that their order does not matter.

use super::numbers::{Amount, EXACT};

/// A sum that could overflow on the way is made smaller by this power of two, which changes no digit.
const SCALE: i32 = 128;

/// The exponents of doubles are taken in spans of this many.
const SPAN: usize = 32;
const SPANS: usize = 2048 / SPAN;

/// A sum of doubles, as several that have no digits in common, smallest first. The method is Shewchuk's.
#[derive(Default)]
struct Parts(Vec<f64>);

/// The sum and the mean of `count` numbers, which are the `doubles` and the `integers`.
pub(super) fn sum_and_mean(
    doubles: &[f64],
    integers: impl Iterator<Item = i128>,
    count: usize,
) -> (Amount, Amount) {
    let of_integers: i128 = integers.sum();
    let whole =
        |&it: &f64| (it.abs() <= EXACT && it as i64 as f64 == it).then_some(i128::from(it as i64));
    if let Some(of_doubles) = doubles.iter().map(whole).sum::<Option<i128>>() {
        let sum = of_integers + of_doubles;
        let mean = match sum % count as i128 {
            0 => Amount::Integer(sum / count as i128),
            _ => Amount::Double(sum as f64 / count as f64),
        };
        return (Amount::Integer(sum), mean);
    }
    let sums = sums_by_exponent(doubles);
    let scale = if sums[SPANS - 2..] == [0; 2] { 0 } else { SCALE };
    let mut parts = Parts::default();
    parts.add_exactly(of_integers, -scale);
    for (span, sum) in sums.into_iter().enumerate() {
        parts.add_exactly(sum, (span * SPAN) as i32 - 1075 - scale);
    }
    let (sum, unscale) = (parts.rounded(), 2_f64.powi(scale));
    (Amount::Double(sum * unscale), Amount::Double(sum / count as f64 * unscale))
}

/// A double is an integer of 53 bits times 2 to the power of its exponent less 1075. So those whose
/// exponents are near each other can be added as integers, with room for a million million of them.
fn sums_by_exponent(doubles: &[f64]) -> [i128; SPANS] {
    let mut sums = [0; SPANS];
    for double in doubles {
        let (exponent, fraction) =
            ((double.to_bits() >> 52) as usize & 0x7FF, double.to_bits() << 12 >> 12);
        // The smallest have no hidden bit, and share the next exponent.
        let (integer, exponent) =
            ((fraction | u64::from(exponent > 0) << 52) as i64, exponent.max(1));
        let signed = if *double < 0.0 { -integer } else { integer };
        sums[exponent / SPAN] += i128::from(signed) << (exponent % SPAN);
    }
    sums
}

impl Parts {
    /// Adds `integer` times 2 to the power of `exponent`.
    fn add_exactly(&mut self, mut integer: i128, exponent: i32) {
        while integer != 0 {
            // The whole power may be beyond a double, though the product is not.
            self.add(
                integer as f64 * 2_f64.powi(exponent / 2) * 2_f64.powi(exponent - exponent / 2),
            );
            integer -= integer as f64 as i128;
        }
    }

    fn add(&mut self, mut carried: f64) {
        self.0.retain_mut(|part| {
            (carried, *part) = with_error(carried, *part);
            *part != 0.0
        });
        self.0.push(carried);
    }

    /// The nearest double.
    fn rounded(mut self) -> f64 {
        let (mut sum, mut error) = (0.0, 0.0);
        while error == 0.0
            && let Some(part) = self.0.pop()
        {
            (sum, error) = with_error(sum, part);
        }
        // If that last rounding was a tie, the smaller parts decide it.
        let leans_on = self.0.last().is_some_and(|next| (*next < 0.0) == (error < 0.0));
        let neighbour = sum + 2.0 * error;
        if leans_on && neighbour - sum == 2.0 * error { neighbour } else { sum }
    }
}

/// The sum of two doubles, and exactly what its rounding has lost.
fn with_error(one: f64, other: f64) -> (f64, f64) {
    let sum = one + other;
    let of_other = sum - one;
    (sum, (one - (sum - of_other)) + (other - of_other))
}
