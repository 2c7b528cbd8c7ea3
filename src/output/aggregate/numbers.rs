//! The numbers of one row, in eight bytes each.

use std::sync::{Mutex, MutexGuard, PoisonError};

use crate::json::{Number, ShortNumber};

/// Up to here, every integer is a double.
pub(super) const EXACT: f64 = (1_u64 << f64::MANTISSA_DIGITS) as f64;

/// A finite number.
#[derive(Clone, Copy, Debug)]
pub(super) enum Amount {
    Double(f64),
    /// One that a double might round.
    Integer(i128),
}

/// Finding a percentile moves the numbers about, and a copy would double the memory. So they are behind
/// a lock, which adding to them has no need of.
#[derive(Debug, Default)]
pub(super) struct Numbers(Mutex<Lists>);

#[derive(Clone, Debug, Default)]
pub(super) struct Lists {
    doubles: Vec<f64>,
    /// The large integers below 0, and those above. Most rows have none.
    integers: Option<Box<(Vec<i64>, Vec<u64>)>>,
}

impl Amount {
    /// The value of `json`, if that is a number that is finite as a double.
    pub(super) fn parse(json: &[u8]) -> Option<Amount> {
        if let Some(short) = ShortNumber::read(json) {
            return Some(Amount::Double(short.to_f64()));
        }
        let text = str::from_utf8(json).ok()?;
        let double = text.parse().ok().filter(|it: &f64| it.is_finite())?;
        if double.abs() >= EXACT
            && let Ok(integer) = text.parse()
            && (i128::from(i64::MIN)..=u64::MAX.into()).contains(&integer)
        {
            return Some(Amount::Integer(integer));
        }
        // This turns -0 into 0.
        Some(Amount::Double(double + 0.0))
    }

    /// In seconds.
    pub(super) fn of_nanoseconds(nanoseconds: i128) -> Amount {
        Amount::Double(nanoseconds as f64 / 1e9)
    }

    /// In the shortest form that reads back. Like JavaScript, it has an exponent only where the zeros
    /// would be too many to count.
    pub(super) fn to_number(self) -> Number {
        let spelling = match self {
            Amount::Integer(integer) => integer.to_string(),
            Amount::Double(f64::INFINITY) => "Infinity".to_owned(),
            Amount::Double(f64::NEG_INFINITY) => "-Infinity".to_owned(),
            Amount::Double(it) if it == 0.0 || (1e-6..1e21).contains(&it.abs()) => {
                (it + 0.0).to_string()
            }
            Amount::Double(double) => format!("{double:e}"),
        };
        Number::from_token(spelling.as_bytes())
    }
}

impl Numbers {
    pub(super) fn with_capacity(count: usize) -> Numbers {
        Numbers(Mutex::new(Lists { doubles: Vec::with_capacity(count), integers: None }))
    }

    #[inline(always)]
    pub(super) fn push(&mut self, amount: Amount) {
        let Lists { doubles, integers } = self.0.get_mut().unwrap_or_else(PoisonError::into_inner);
        match amount {
            Amount::Double(double) => doubles.push(double),
            Amount::Integer(integer @ ..0) => {
                integers.get_or_insert_default().0.push(integer as i64)
            }
            Amount::Integer(integer) => integers.get_or_insert_default().1.push(integer as u64),
        }
    }

    pub(super) fn add(&mut self, more: &Numbers) {
        let more = more.lock();
        self.0.get_mut().unwrap_or_else(PoisonError::into_inner).doubles.extend(&more.doubles);
        more.integers().for_each(|integer| self.push(Amount::Integer(integer)));
    }

    /// The memory that they take.
    pub(super) fn size(&self) -> usize {
        let lists = self.lock();
        (lists.doubles.capacity() + lists.integers().count()) * size_of::<f64>()
    }

    pub(super) fn lock(&self) -> MutexGuard<'_, Lists> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl Clone for Numbers {
    fn clone(&self) -> Numbers {
        Numbers(Mutex::new(self.lock().clone()))
    }
}

impl Lists {
    pub(super) fn len(&self) -> usize {
        self.doubles.len() + self.integers.as_ref().map_or(0, |it| it.0.len() + it.1.len())
    }

    pub(super) fn doubles(&self) -> &[f64] {
        &self.doubles
    }

    pub(super) fn integers(&self) -> impl Iterator<Item = i128> {
        self.integers.iter().flat_map(|lists| {
            let (below, above) = (lists.0.iter().copied(), lists.1.iter().copied());
            below.map(i128::from).chain(above.map(i128::from))
        })
    }

    /// The numbers that would stand at these rising `places` if all were in order.
    pub(super) fn at<const N: usize>(&mut self, places: [usize; N]) -> [Amount; N] {
        let Some(integers) = &mut self.integers else {
            let mut settled = 0;
            return places.map(|place| {
                let from = std::mem::replace(&mut settled, place);
                let rest = &mut self.doubles[from..];
                Amount::Double(*rest.select_nth_unstable_by(place - from, f64::total_cmp).1)
            });
        };
        integers.0.sort_unstable();
        integers.1.sort_unstable();
        self.doubles.sort_unstable_by(f64::total_cmp);
        places.map(|place| self.in_order().nth(place).expect("the place is among them"))
    }

    /// Each list must have been sorted.
    fn in_order(&self) -> impl Iterator<Item = Amount> {
        let (mut doubles, mut integers) =
            (self.doubles.iter().peekable(), self.integers().peekable());
        std::iter::from_fn(move || {
            // A double that is near one of these integers has no fraction to lose.
            let is_next = |double: &&f64| integers.peek().is_none_or(|&it| (**double as i128) < it);
            let double = doubles.next_if(is_next).copied().map(Amount::Double);
            double.or_else(|| integers.next().map(Amount::Integer))
        })
    }
}
