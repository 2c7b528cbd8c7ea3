//! What is told of a row's numbers.

use super::numbers::{Amount, Numbers};
use super::sum::sum_and_mean;
use crate::json::Number;

/// One of a row's [`Statistics`]. A percentile is by nearest rank: of `n` numbers in order, the pth
/// is the one at place ⌈p·n/100⌉.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Statistic {
    /// How many numbers there are.
    N,
    /// The least.
    Min,
    /// The median.
    P50,
    /// The 95th percentile.
    P95,
    /// The 99th percentile.
    P99,
    /// The greatest.
    Max,
    /// The sum, divided by how many there are.
    Mean,
    /// The sum. That of integers is exact, and any other is rounded once.
    Sum,
}

/// The statistics of the [described](crate::Searcher::describe) numbers in one row of some
/// [`Counts`](crate::formats::Counts). Numbers are doubles, but integers within 64 bits stay exact.
#[derive(Clone, Debug)]
pub struct Statistics(Vec<Number>);

impl Statistic {
    /// All of them, in the order in which the command prints them.
    pub const ALL: &[Statistic] = {
        use Statistic::*;
        &[N, Min, P50, P95, P99, Max, Mean, Sum]
    };

    /// The heading of its column, such as `p99`.
    pub fn name(self) -> &'static str {
        ["n", "min", "p50", "p95", "p99", "max", "mean", "sum"][self as usize]
    }
}

impl Statistics {
    /// A row with no numbers has only [`N`](Statistic::N).
    pub fn get(&self, statistic: Statistic) -> Option<&Number> {
        self.0.get(statistic as usize)
    }

    pub(super) fn of(numbers: Option<&Numbers>) -> Statistics {
        let Some(mut numbers) = numbers.map(Numbers::lock).filter(|it| it.len() > 0) else {
            return Statistics(vec![0.into()]);
        };
        let count = numbers.len();
        let place = |percent: u64| (percent * count as u64).div_ceil(100).max(1) as usize - 1;
        let ranked = numbers.at([0, 50, 95, 99, 100].map(place));
        let (sum, mean) = sum_and_mean(numbers.doubles(), numbers.integers(), count);
        // The sum has been rounded, which can put the mean of equal numbers beside them.
        let mean = match (mean, ranked) {
            (Amount::Double(mean), [Amount::Double(min), .., Amount::Double(max)]) => {
                Amount::Double(mean.clamp(min, max))
            }
            _ => mean,
        };
        let amounts = ranked.into_iter().chain([mean, sum]).map(|amount| amount.to_number());
        Statistics([count.into()].into_iter().chain(amounts).collect())
    }
}
