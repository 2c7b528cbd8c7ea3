//! The numbers that most are, which can be read in one quick pass.

/// A number with no sign and no exponent, and few enough digits that a double holds them exactly.
#[derive(Clone, Copy)]
pub(crate) struct ShortNumber {
    /// All its digits, as if it had no point.
    pub(super) digits: u64,
    /// How many of them come after the point.
    pub(super) decimals: u32,
}

impl ShortNumber {
    pub(super) const MOST_DIGITS: usize = 15;

    /// `json` may be any valid value.
    #[inline]
    pub(crate) fn read(json: &[u8]) -> Option<ShortNumber> {
        if json.len() > ShortNumber::MOST_DIGITS {
            return None;
        }
        let (mut digits, mut point) = (0, json.len());
        for (at, &byte) in json.iter().enumerate() {
            match byte {
                b'0'..=b'9' => digits = 10 * digits + u64::from(byte - b'0'),
                b'.' => point = at + 1,
                _ => return None,
            }
        }
        Some(ShortNumber { digits, decimals: (json.len() - point) as u32 })
    }

    /// The nearest double. Both sides of the division are exact, so it rounds only once.
    #[inline]
    pub(crate) fn to_f64(self) -> f64 {
        self.digits as i64 as f64 / power_of_ten(self.decimals) as i64 as f64
    }
}

#[inline]
pub(super) fn power_of_ten(exponent: u32) -> u64 {
    const POWERS: [u64; 16] = {
        let (mut powers, mut at) = ([1; 16], 1);
        while at < powers.len() {
            (powers[at], at) = (10 * powers[at - 1], at + 1);
        }
        powers
    };
    POWERS[exponent as usize]
}
