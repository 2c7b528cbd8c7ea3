//! `err != null`, which also holds where there is no `err`.

use super::Slip;
use super::field::Field;
use crate::filter::{Test, Tree};
use crate::json::Value;

/// `filter` is all that is tried on the field's objects, since its other tests may keep those out.
pub(super) fn slip(field: &Field, filter: &Tree) -> Option<Slip> {
    let is_with_null =
        |test: &&Test| test.equal_values().is_some_and(|(all, _)| all.contains(&Value::Null));
    field.tests.negated.iter().copied().find(is_with_null)?;
    // A filter that also asks whether the field is there has thought of that.
    if field.few_tests().any(|test| matches!(test, Test::HasType(_))) {
        return None;
    }
    let path = field.path;
    field.scopes.iter().find(|scope| !path.is_in(scope) && filter.matches(scope) == Ok(true))?;
    let message = format!(
        "`{path} != null` also holds for the records that have no `{path}`; to leave those out, \
         write `{path} pr`"
    );
    Some(Slip::new(field, message))
}
