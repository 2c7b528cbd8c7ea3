//! Takes a filter object apart, keeping track of the way to anything wrong in it.

use std::ops::Range;

use super::mongo;
use crate::filter::{FilterError, Path};
use crate::json::locate::{Step, Way, locate_all};
use crate::json::{Value, string};
use crate::text::{Text, nearest};

/// An error, with the way from the outermost filter to its place.
pub(super) struct PlacedError(Box<Trail>);

struct Trail {
    error: FilterError,
    /// Innermost first, as they are added on the way out.
    steps: Vec<Step>,
    part: Part,
}

enum Part {
    Name,
    Value,
    /// These bytes of a string's characters.
    Characters(Range<usize>),
}

impl PlacedError {
    fn new(error: FilterError, part: Part) -> PlacedError {
        PlacedError(Box::new(Trail { error, steps: Vec::new(), part }))
    }

    pub(super) fn expected(wanted: &str, found: &Value) -> PlacedError {
        FilterError::new(format!("expected {wanted}, found {}", found.value_type().phrase())).into()
    }

    pub(super) fn in_string(span: Range<usize>, error: FilterError) -> PlacedError {
        PlacedError::new(error, Part::Characters(span))
    }

    fn within(mut self, step: Step) -> PlacedError {
        self.0.steps.push(step);
        self
    }

    pub(super) fn unplaced(self) -> FilterError {
        self.0.error
    }

    /// The error with its span, given the text whose value at `at` was decoded.
    pub(super) fn placed(self, text: &str, at: usize) -> FilterError {
        let Trail { error, steps, part } = *self.0;
        let way = steps.into_iter().rfold(Way::default(), |way, step| way.then(step));
        let Some(place) = locate_all(text.as_bytes(), at, &[way]).next() else { return error };
        error.at(match part {
            Part::Name => place.name,
            Part::Value => place.value,
            Part::Characters(span) => string::spelled_span(text.as_bytes(), place.value, span),
        })
    }
}

impl From<FilterError> for PlacedError {
    fn from(error: FilterError) -> PlacedError {
        PlacedError::new(error, Part::Value)
    }
}

/// The members of a filter object that have not been read yet.
pub(super) struct Members(Vec<(Text, Value)>);

impl Members {
    pub(super) fn of(value: Value) -> Result<Members, PlacedError> {
        match value {
            Value::Object(object) => Ok(Members(object.into_members())),
            other => Err(PlacedError::expected("a filter object", &other)),
        }
    }

    pub(super) fn missing_type(&self) -> PlacedError {
        let error = FilterError::new("missing member `filterType`");
        let misspelled =
            self.0.iter().find(|(name, _)| nearest(&name.to_string(), ["filterType"]).is_some());
        match (misspelled, &self.0[..]) {
            (Some((name, _)), _) => {
                at_name(error.with_help(Some("did you mean `filterType`?")), name)
            }
            (None, members) if let Some(help) = mongo::help(members) => {
                error.with_help(Some(help)).into()
            }
            (None, [(name, value)]) => {
                let help =
                    format!("to test this field, write `{} = {value}`", Path::from(name.clone()));
                error.with_help(Some(help)).into()
            }
            (None, _) => error.into(),
        }
    }

    pub(super) fn expect_only(&self, filter_type: &str, known: &[&str]) -> Result<(), PlacedError> {
        let is_known = |name: &Text| name.as_str().is_some_and(|name| known.contains(&name));
        let Some((name, _)) = self.0.iter().find(|(name, _)| !is_known(name)) else {
            return Ok(());
        };
        let help = match nearest(&name.to_string(), known.iter().copied()) {
            Some(member) => format!("did you mean `{member}`?"),
            None => format!("its members are {}", known.join(", ")),
        };
        Err(at_name(
            FilterError::new(format!("{filter_type} has no member `{name}`")).with_help(Some(help)),
            name,
        ))
    }

    pub(super) fn optional<T>(
        &mut self,
        name: &str,
        read: impl FnOnce(Value) -> Result<T, PlacedError>,
    ) -> Result<Option<T>, PlacedError> {
        let Some(index) = self.0.iter().position(|(own, _)| own.wtf8() == name.as_bytes()) else {
            return Ok(None);
        };
        let (name, value) = self.0.remove(index);
        read(value).map(Some).map_err(|error| error.within(Step::Member(name)))
    }

    pub(super) fn required<T>(
        &mut self,
        name: &str,
        read: impl FnOnce(Value) -> Result<T, PlacedError>,
    ) -> Result<T, PlacedError> {
        self.optional(name, read)?
            .ok_or_else(|| FilterError::new(format!("missing member `{name}`")).into())
    }

    pub(super) fn list<T>(
        &mut self,
        name: &str,
        read: fn(Value) -> Result<T, PlacedError>,
    ) -> Result<Vec<T>, PlacedError> {
        self.required(name, |value| each(value, read))
    }

    pub(super) fn flag(&mut self, name: &str) -> Result<bool, PlacedError> {
        let flag = self.optional(name, |value| match value {
            Value::Bool(truth) => Ok(truth),
            other => Err(PlacedError::expected("true or false", &other)),
        })?;
        Ok(flag.unwrap_or(false))
    }
}

fn at_name(error: FilterError, name: &Text) -> PlacedError {
    PlacedError::new(error, Part::Name).within(Step::Member(name.clone()))
}

/// Reads each element of an array.
pub(super) fn each<T>(
    value: Value,
    read: fn(Value) -> Result<T, PlacedError>,
) -> Result<Vec<T>, PlacedError> {
    let Value::Array(elements) = value else {
        return Err(PlacedError::expected("an array", &value));
    };
    let read_element = |(index, element)| {
        read(element).map_err(|error: PlacedError| error.within(Step::Element(index)))
    };
    elements.into_iter().enumerate().map(read_element).collect()
}
