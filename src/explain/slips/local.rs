//! A test of a time or a network, put to a field that never holds one.

use super::Slip;
use super::field::{Field, shown};
use crate::explain::lacks::remedy_for_time;
use crate::explain::local::unreadable;
use crate::filter::Test;

pub(super) fn slip(field: &Field) -> Option<Slip> {
    // A `*` is bound to meet values of other kinds.
    let example = *field.held.first().filter(|_| field.path.star.is_none())?;
    field.few_tests().find_map(|test| {
        unreadable(field.path, test, &field.held)?;
        let (path, shown) = (field.path, shown(example.clone()));
        Some(match test {
            Test::Time(test) => {
                let (cause, remedy) = remedy_for_time(example, &test.clock);
                Slip::new(field, format!("`{path}` holds values such as {shown}, {cause}"))
                    .with(remedy)
            }
            _ => Slip::new(
                field,
                format!("`{path}` holds values such as {shown}, which is no address"),
            ),
        })
    })
}
