//! Slips in the paths whose values are printed or counted. Those start at the outer record.

use std::borrow::Cow;
use std::collections::HashSet;

use super::field::{Field, Tests};
use super::{FIRST_FEW, MOST_FIELDS, MOST_SLIPS, Remedy, Slip, names};
use crate::explain::trace::{Spot, Trace};
use crate::explain::{Explainer, missing, text};
use crate::filter::evaluate::object_within;
use crate::filter::{Fields, Route};
use crate::json::Value;

impl Explainer<'_> {
    /// As [`slips`](Self::slips), for the [fields](crate::Searcher::fields) of a search.
    ///
    /// ```
    /// let (filter, fields) = ("a exists".parse()?, "src.port".parse()?);
    /// let sample = [r#"{"src.port":22}"#.parse()?];
    /// let slips = jsonfilter::explanations::Explainer::new(&filter).field_slips(&fields, sample);
    /// assert!(slips[0].to_string().contains(r#"write `"src.port"`"#));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn field_slips(
        &self,
        fields: &Fields,
        sample: impl IntoIterator<Item = Value>,
    ) -> Vec<Slip> {
        let mut rest = sample.into_iter();
        self.field_slips_after(fields, rest.by_ref().take(FIRST_FEW).collect(), rest)
    }

    /// As [`slips_after`](Self::slips_after), for those fields.
    #[doc(hidden)]
    pub fn field_slips_after(
        &self,
        fields: &Fields,
        sample: Vec<Value>,
        rest: impl Iterator<Item = Value>,
    ) -> Vec<Slip> {
        let named = distinct_paths(fields);
        let records = Vec::from_iter(&sample);
        let present = named.iter().map(|path| Field::new(path, Tests::default(), &records));
        let respelled: Vec<Slip> = present
            .filter(|field| !field.is_absent)
            .filter_map(|field| names::in_some_records(&field, &named))
            .collect();
        let (absent, sample) = self.absent(fields, sample.into_iter().chain(rest));
        let (records, inner) = (Vec::from_iter(&sample), self.inner_objects(&sample));
        let inner: Vec<&Value> = inner.iter().map(Cow::as_ref).collect();
        let slip = |path: &Route| match self.inside {
            Some(inside) if let Some(rest) = path.after(inside) => {
                let slip =
                    names::of_absent(&Field::new(&rest, Tests::default(), &inner), &[], None);
                slip.map(|slip| slip.within(inside))
            }
            Some(inside) if inner.iter().any(|object| path.is_in(object)) => {
                let meant = inside.join(path);
                let message = format!(
                    "`{path}` is sought in the outer record, where it is not; write `{meant}`"
                );
                (!named.contains(&&meant)).then(|| Slip::at(path, message))
            }
            _ => names::of_absent(
                &Field::new(path, Tests::default(), &records),
                &named,
                self.records,
            )
            .map(|slip| from_outer_record(path, slip)),
        };
        absent.into_iter().filter_map(slip).chain(respelled).take(MOST_SLIPS).collect()
    }

    /// As [`hints`](Self::hints), for those fields that `sample` lacks while it has one like them.
    pub fn field_hints(
        &self,
        fields: &Fields,
        sample: impl IntoIterator<Item = Value>,
    ) -> Vec<String> {
        let (absent, sample) = self.absent(fields, sample);
        let inner = self.inner_objects(&sample);
        let hint = |path: &Route| {
            let rest = self.inside.and_then(|inside| Some((inside, path.after(inside)?)));
            let (place, path, scopes): (_, _, Vec<Spot>) = match &rest {
                Some((inside, rest)) => (
                    format!("inside `{inside}`, "),
                    rest,
                    inner.iter().map(|it| Spot::root(it)).collect(),
                ),
                None => (String::new(), path, sample.iter().map(Spot::root).collect()),
            };
            let remark = missing::remark(path, &Trace::new(path, &scopes), &scopes)?;
            Some(text::printable(&format!(
                "{place}the first records have no field `{path}`{remark}"
            )))
        };
        absent.into_iter().filter_map(hint).take(MOST_SLIPS).collect()
    }

    /// The paths that lead nowhere, and the sample, of which no more is taken once none is left.
    /// Whether a `*` goes on inside is not worked out, so it is then given the benefit of the doubt.
    fn absent<'f>(
        &self,
        fields: &'f Fields,
        sample: impl IntoIterator<Item = Value>,
    ) -> (Vec<&'f Route>, Vec<Value>) {
        let can_tell = |path: &&Route| self.inside.is_none() || path.star.is_none();
        let mut absent: Vec<&Route> = distinct_paths(fields).into_iter().filter(can_tell).collect();
        let (mut sample, mut taken) = (sample.into_iter(), Vec::new());
        while !absent.is_empty()
            && let Some(record) = sample.next()
        {
            let inner = self.inner_objects(std::slice::from_ref(&record));
            absent.retain(|path| {
                let rest = self.inside.and_then(|inside| path.after(inside));
                !path.is_in(&record)
                    && !rest.is_some_and(|rest| inner.iter().any(|it| rest.is_in(it)))
            });
            taken.push(record);
        }
        (absent, taken)
    }

    fn inner_objects<'v>(&self, records: &'v [Value]) -> Vec<Cow<'v, Value>> {
        let Some(inside) = self.inside else { return Vec::new() };
        let values = records.iter().flat_map(|record| inside.opened_in(record));
        values.filter_map(|value| object_within(value, self.allow_prefix)).collect()
    }
}

/// A filter starts afresh inside a string, and a field does not, so the advice differs there.
fn from_outer_record(path: &Route, slip: Slip) -> Slip {
    let Some(Remedy::Inside(string)) = &slip.remedy else { return slip };
    let rest = path.after(&string.0);
    let advice = match rest {
        Some(_) => String::new(),
        None => format!("; write `{}`", string.0.join(path)),
    };
    let message = names::is_in_a_string(path, &string.0, rest.as_ref().unwrap_or(path)) + &advice;
    Slip::at(path, message).with(slip.remedy)
}

/// A path may be both printed and sorted by, and is told of only once.
fn distinct_paths(fields: &Fields) -> Vec<&Route> {
    let mut seen = HashSet::new();
    fields.paths().take(MOST_FIELDS).filter(|&path| seen.insert(path)).collect()
}
