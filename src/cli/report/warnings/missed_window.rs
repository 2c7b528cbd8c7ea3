//! The times that were seen, for a hint if the window holds none of the records that match.

use jsonfilter::Time;

use crate::cli::request::QueryConfig;

/// The earliest and the latest.
#[derive(Default)]
pub struct MissedWindow(Option<(Time, Time)>);

impl MissedWindow {
    pub fn add(&mut self, earliest: Time, latest: Time) {
        let so_far = self.0.unwrap_or((earliest, latest));
        self.0 = Some((so_far.0.min(earliest), so_far.1.max(latest)));
    }

    pub fn hint(&self, query: &QueryConfig) -> Option<String> {
        let show = |time| query.clock.show(time);
        let ((earliest, latest), (first, last)) = (self.0?, query.narrowing.window());
        let bounds = [
            first.map(|it| format!("from {}", show(it))),
            last.map(|it| format!("up to {}", show(it))),
        ];
        let day = |time| show(time).split('T').next().map(str::to_owned);
        let is_days_later = first.is_some_and(|first| first > latest && day(first) != day(latest));
        Some(format!(
            "nothing that matches is in the window, {}; the times seen run from {} to {}, and --tz \
             sets the zone of those that have none{}",
            bounds.into_iter().flatten().collect::<Vec<_>>().join(" "),
            show(earliest),
            show(latest),
            if is_days_later { "; for an earlier day, give the date too" } else { "" },
        ))
    }
}
