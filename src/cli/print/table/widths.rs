//! Sharing a window among the columns of a table.

use super::{GAP, Kind};

/// A longer bar would be no easier to read.
const LONGEST_BAR: usize = 40;

/// The kinds of column that are narrowed when the window is too small, in order, each with the width
/// that it keeps. `None` stands for the bar.
type Cuts = [(Option<Kind>, usize)];

const MILD_CUTS: &Cuts = &[
    (None, 20),
    (Some(Kind::Remark), 20),
    (Some(Kind::Text), 40),
    (None, 8),
    (Some(Kind::Remark), 12),
    (Some(Kind::Path), 40),
    (Some(Kind::Text), 12),
];

/// These come only once there is no bar or remark left to drop.
const DEEP_CUTS: &Cuts = &[
    (Some(Kind::Path), 20),
    (Some(Kind::Text), 6),
    (Some(Kind::KeepWhole), 10),
    (Some(Kind::Text), 3),
    (Some(Kind::Path), 8),
];

pub struct Widths {
    /// The widths of as many of the columns as there is room for.
    pub columns: Vec<usize>,
    pub bar: usize,
}

impl Widths {
    /// `wanted` has each column's kind, and the width of its widest cell.
    pub fn fit(wanted: &[(Kind, usize)], has_bar: bool, window: usize) -> Widths {
        let columns = wanted.iter().map(|&(_, width)| width.clamp(1, window.max(1))).collect();
        let mut widths = Widths { columns, bar: if has_bar { LONGEST_BAR } else { 0 } };
        widths.cut(MILD_CUTS, wanted, window);
        match wanted {
            _ if widths.total() <= window => return widths,
            _ if has_bar => return Widths::fit(wanted, false, window),
            [others @ .., (Kind::Remark, _)] => return Widths::fit(others, false, window),
            [.., (Kind::Statistic, _)] => return Widths::fit(wanted, false, window.max(1) * 2),
            _ => widths.cut(DEEP_CUTS, wanted, window),
        }
        while widths.total() > window {
            widths.columns.pop();
        }
        widths
    }

    /// Of several columns of a kind, the widest gives way.
    fn cut(&mut self, cuts: &Cuts, wanted: &[(Kind, usize)], window: usize) {
        for &(kind, least) in cuts {
            for _ in window..self.total() {
                let of_kind =
                    self.columns.iter_mut().zip(wanted).filter(|(_, it)| Some(it.0) == kind);
                let widest = of_kind
                    .map(|(width, _)| width)
                    .max()
                    .or(kind.is_none().then_some(&mut self.bar));
                let Some(width) = widest.filter(|width| **width > least) else { break };
                *width -= 1;
            }
        }
    }

    fn total(&self) -> usize {
        let shown = self.columns.iter().chain(Some(&self.bar).filter(|&&bar| bar > 0));
        shown.map(|width| width + GAP).sum::<usize>().saturating_sub(GAP)
    }
}
