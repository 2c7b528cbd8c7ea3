//! A *slip* is a likely mistake in a filter, such as a misspelled field, for which the records give
//! positive evidence. A false alarm teaches people to ignore the true ones. So a test that merely
//! fails is never enough, and it makes no difference whether the filter as a whole matches.

mod field;
mod forms;
mod habits;
mod local;
mod names;
mod null;
mod order;
mod other_field;
mod picked;
mod readings;
mod shapes;
mod times;
mod types;

use std::borrow::Cow;
use std::collections::HashMap;
use std::fmt;

pub(super) use self::field::shown;
use self::field::{Field, Tests};
pub use self::shapes::Shapes;
use super::Explainer;
use super::text::printable;
use crate::filter::evaluate::object_within;
use crate::filter::{Kind, Path, Route, Test, Tree};
use crate::json::Value;
use crate::logger::Level;

const MOST_SLIPS: usize = 5;
const FIRST_FEW: usize = 4;
/// A filter with more was not typed, and would take long to examine.
const MOST_FIELDS: usize = 100;

/// A likely mistake in a filter. It displays as the cause and what to write instead, in wording
/// that may change.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Slip {
    field: Path,
    message: String,
    remedy: Option<Remedy>,
}

/// A way to read the input under which a filter would mean what it says.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Remedy {
    /// Take the elements of the array at this path for the [records](crate::Searcher::records).
    Records(Path),
    /// Look [inside](crate::Matcher::inside) the string at this path.
    Inside(Path),
    /// Look inside the string at this path, and allow a prefix too.
    InsideAfterPrefix(Path),
    /// [Allow a prefix](crate::Searcher::allow_prefix).
    AllowPrefix,
    /// Match [loosely](crate::Query::loose).
    Loose,
    /// Write it as the slip says, and match loosely too.
    RewriteAndLoose,
    /// Keep the records of this [level](crate::Narrowing::level) or worse.
    Level(Level),
    /// Set the [zone](crate::Clock::zone), to one such as this if it is known.
    Zone(Option<&'static str>),
    /// Give the [format](crate::Clock::format) of the times.
    TimeFormat,
    /// Name the [field with the time](crate::Narrowing::time_field), which may be this one.
    TimeField(Option<Path>),
    /// Name the [field with the level](crate::Narrowing::level_field), which may be this one.
    LevelField(Option<Path>),
}

impl Slip {
    fn new(field: &Field, message: String) -> Slip {
        Slip::at(field.path, message)
    }

    pub(super) fn at(path: &Route, message: String) -> Slip {
        Slip { field: path.to_path(), message: printable(&message), remedy: None }
    }

    pub(super) fn with(self, remedy: impl Into<Option<Remedy>>) -> Slip {
        Slip { remedy: remedy.into(), ..self }
    }

    /// The same slip, made within the objects at `path`. No other records can be taken from there.
    fn within(self, path: &Route) -> Slip {
        let message = printable(&format!("inside `{path}`, {}", self.message));
        let remedy = self.remedy.filter(|it| !matches!(it, Remedy::Records(_) | Remedy::Inside(_)));
        Slip { field: Path(path.to_path().0.join(&self.field.0)), message, remedy }
    }

    /// The path that it is about.
    pub fn field(&self) -> &Path {
        &self.field
    }

    /// The way to read the input that would mend it, if there is one.
    pub fn remedy(&self) -> Option<&Remedy> {
        self.remedy.as_ref()
    }
}

impl fmt::Display for Slip {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)
    }
}

impl Explainer<'_> {
    /// Up to five slips for which `sample` gives positive evidence, whether or not the filter
    /// matches: a name that is there in another spelling, a type that the field never has, numbers
    /// or times ordered as text, and the like. A field that is merely absent is none.
    ///
    /// The first few records clear most filters, and then no more are taken.
    ///
    /// ```
    /// let filter = "src.port != 22".parse()?;
    /// let slips = jsonfilter::explanations::Explainer::new(&filter).slips([r#"{"src.port":22}"#.parse()?]);
    /// assert!(slips[0].to_string().contains(r#"write `"src.port"`"#));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn slips(&self, sample: impl IntoIterator<Item = Value>) -> Vec<Slip> {
        let mut rest = sample.into_iter();
        self.slips_after(rest.by_ref().take(FIRST_FEW).collect(), rest)
    }

    /// The same for a `sample` that is likely to tell, and the `rest` that is taken if it does not
    /// clear the filter.
    #[doc(hidden)]
    pub fn slips_after(
        &self,
        mut sample: Vec<Value>,
        rest: impl Iterator<Item = Value>,
    ) -> Vec<Slip> {
        if self.is_cleared_by(&sample) {
            return Vec::new();
        }
        sample.extend(rest);
        self.slips_in(&sample)
    }

    /// Whether `sample` leaves no doubt that the filter has no slip.
    #[doc(hidden)]
    pub fn is_cleared_by(&self, sample: &[Value]) -> bool {
        self.inside.is_none() && is_cleared(self.filter, &Vec::from_iter(sample))
    }

    /// Those that all of `sample` shows.
    #[doc(hidden)]
    pub fn slips_in(&self, sample: &[Value]) -> Vec<Slip> {
        let records: Vec<&Value> = sample.iter().collect();
        let mut slips = match self.inside {
            Some(path) => self.slips_inside(path, &records),
            None => self.slips_on(records, self.records),
        };
        slips.truncate(MOST_SLIPS);
        slips
    }

    /// The first array of objects that the filter reaches into in `record`. If that is an input's
    /// only record, the array's elements may be the ones that were meant.
    #[doc(hidden)]
    pub fn array_reached(&self, record: &Value) -> Option<Path> {
        let fields = tests_by_path(self.filter).into_iter().take(MOST_FIELDS);
        fields.filter(|(path, _)| self.inside.is_none() && path.has_only_names()).find_map(
            |(path, tests)| {
                let looks_in = tests.all.iter().any(|test| matches!(test, Test::Object(_)));
                let crossed = &path.names()[..path.names().len() - usize::from(!looks_in)];
                names::first_array(crossed, record).map(Path)
            },
        )
    }

    /// `found_at` is the path at which `records` were found, if they were within something larger.
    fn slips_on(&self, records: Vec<&Value>, found_at: Option<&Route>) -> Vec<Slip> {
        let (mut slips, mut fields_left) = (Vec::new(), MOST_FIELDS);
        let mut waiting = vec![(self.filter, None, records)];
        while let Some((filter, outer, objects)) = waiting.pop() {
            let fields = tests_by_path(filter);
            let paths: Vec<&Route> =
                fields.iter().take(MOST_FIELDS).map(|(path, _)| *path).collect();
            for (path, tests) in fields.into_iter().take(fields_left) {
                fields_left -= 1;
                let field = Field::new(path, tests, &objects);
                let mut found = of_field(
                    &field,
                    &paths,
                    outer.or(found_at).filter(|it| it.has_only_names()),
                    self.is_rule,
                );
                if found.is_empty() {
                    found.extend(null::slip(&field, filter));
                }
                for slip in found {
                    let slip = outer.into_iter().fold(slip, Slip::within);
                    if !slips.contains(&slip) {
                        slips.push(slip);
                    }
                }
                waiting.extend(field.few_tests().filter_map(|test| match test {
                    Test::Object(inner) => Some((inner, Some(path), field.objects().collect())),
                    _ => None,
                }));
            }
        }
        slips
    }

    fn slips_inside(&self, path: &Route, records: &[&Value]) -> Vec<Slip> {
        let field = Field::new(path, Tests::default(), records);
        if field.is_absent {
            // This path is not the query's, so it is never read loosely.
            let mut slip = names::of_absent(&field, &[], self.records);
            slip.as_mut().and_then(|slip| slip.remedy.take_if(|it| *it == Remedy::Loose));
            return Vec::from_iter(slip);
        }
        let within = |allow_prefix| {
            field.held.iter().filter_map(move |value| object_within(value, allow_prefix))
        };
        let objects: Vec<Cow<Value>> = within(self.allow_prefix).collect();
        let tested = tests_by_path(self.filter);
        let has_field = |object: Cow<Value>| {
            tested.iter().take(MOST_FIELDS).any(|(path, _)| path.is_in(&object))
        };
        if objects.is_empty() && within(true).any(has_field) {
            let message = format!("the strings at `{path}` have other text before their JSON");
            return vec![Slip::new(&field, message).with(Remedy::AllowPrefix)];
        }
        let slips = self.slips_on(objects.iter().map(Cow::as_ref).collect(), Some(path));
        slips.into_iter().map(|slip| slip.within(path)).collect()
    }
}

/// Whether `records` show so plainly that `filter` is sound that others would add nothing.
fn is_cleared(filter: &Tree, records: &[&Value]) -> bool {
    tests_by_path(filter).into_iter().take(MOST_FIELDS).all(|(path, tests)| {
        let field = Field::new(path, tests, records);
        let is_plain = |(test, operand): (&Test, &str)| {
            !matches!(test, Test::Compare(_))
                && !forms::is_sortable_time(operand)
                && !readings::has_mark(operand)
                && other_field::named_by(operand, &field).is_none()
        };
        types::all_fit(&field)
            && field.operands().all(is_plain)
            && field.few_tests().all(|test| !matches!(test, Test::Object(_) | Test::Pattern(..)))
            && names::in_some_records(&field, &[]).is_none()
            && order::slip(&field).is_none()
            && local::slip(&field).is_none()
    })
}

/// `tested` holds every path that is tried on the same objects.
fn of_field(
    field: &Field,
    tested: &[&Route],
    found_at: Option<&Route>,
    is_rule: bool,
) -> Vec<Slip> {
    if field.is_absent {
        return Vec::from_iter(
            habits::slip(field).or_else(|| names::of_absent(field, tested, found_at)),
        );
    }
    match other_field::slip(field) {
        Some(slip) => vec![slip],
        None => [types::slip, local::slip, times::slip, order::slip]
            .iter()
            .filter_map(|rule| rule(field))
            .chain(readings::slip(field, is_rule))
            .chain(names::in_some_records(field, tested))
            .collect(),
    }
}

/// The tests that `filter` puts to the same object, in the order in which their paths first come.
fn tests_by_path(filter: &Tree) -> Vec<(&Route, Tests<'_>)> {
    let (mut fields, mut places) = (Vec::new(), HashMap::new());
    let mut waiting = vec![(filter, false)];
    while let Some((filter, is_negated)) = waiting.pop() {
        let mut add = |path, test: Option<_>| {
            let place = *places.entry(path).or_insert(fields.len());
            if place == fields.len() {
                fields.push((path, Tests::default()));
            }
            fields[place].1.all.extend(test);
            fields[place].1.negated.extend(test.filter(|_| is_negated));
        };
        match filter.kind() {
            Kind::Field(path, test) => add(path, Some(test)),
            Kind::Pair(test) => [&test.path, &test.other].into_iter().for_each(|it| add(it, None)),
            kind => {
                let negates = matches!(kind, Kind::Negate(_));
                waiting.extend(filter.parts().iter().rev().map(|part| (part, negates)));
            }
        }
    }
    fields
}
