//! Finding which of many ranges hold a number or an address.
//!
//! The ends are rounded to floats. That keeps their order, so no range is missed, and the test that
//! a range stands for then decides.

use std::net::IpAddr;

/// Sorted by their starts, and read as a binary tree with the middle one at its root.
#[derive(Default)]
pub(super) struct Ranges(Vec<Range>);

struct Range {
    first: f64,
    last: f64,
    /// The greatest `last` of this range and those below it in the tree.
    reach: f64,
    question: u32,
}

impl Ranges {
    pub(super) fn new(ranges: impl Iterator<Item = (u32, [f64; 2])>) -> Ranges {
        let range = |(question, [first, last]): (u32, [f64; 2])| Range {
            first,
            last,
            reach: last,
            question,
        };
        let mut ranges: Vec<Range> = ranges.map(range).collect();
        ranges.sort_unstable_by(|one, other| one.first.total_cmp(&other.first));
        set_reach(&mut ranges);
        Ranges(ranges)
    }

    #[inline]
    pub(super) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// Visits the questions of those that start no later than `greatest`, and end no sooner than `least`.
    pub(super) fn find(&self, least: f64, greatest: f64, visit: &mut impl FnMut(u32)) {
        find(&self.0, least, greatest, visit);
    }
}

fn set_reach(ranges: &mut [Range]) -> f64 {
    let (before, [middle, after @ ..]) = ranges.split_at_mut(ranges.len() / 2) else {
        return f64::NEG_INFINITY;
    };
    middle.reach = middle.last.max(set_reach(before)).max(set_reach(after));
    middle.reach
}

fn find(mut ranges: &[Range], least: f64, greatest: f64, visit: &mut impl FnMut(u32)) {
    while let (before, [middle, after @ ..]) = ranges.split_at(ranges.len() / 2)
        && middle.reach >= least
    {
        if middle.first > greatest {
            ranges = before;
            continue;
        } else if middle.last >= least {
            visit(middle.question);
        }
        find(before, least, greatest, visit);
        ranges = after;
    }
}

/// NaN, which has no order, gives `None`.
pub(super) fn of_number(spelling: &[u8]) -> Option<f64> {
    str::from_utf8(spelling).ok()?.parse().ok().filter(|number: &f64| !number.is_nan())
}

/// Those of version 4 are put below zero, to keep the two apart.
pub(super) fn of_address(address: IpAddr) -> f64 {
    match address {
        IpAddr::V4(address) => f64::from(address.to_bits()) - f64::from(u32::MAX) - 1.0,
        IpAddr::V6(address) => address.to_bits() as f64,
    }
}
