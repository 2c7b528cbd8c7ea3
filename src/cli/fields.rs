//! `fields`: the paths that the records have.

use std::num::NonZero;

use anyhow::Result;
use jsonfilter::{OutputFormat, RowStyle, Survey, SurveyRow, ValueType};

use super::args::FieldsArgs;
use super::console::Console;
use super::output::refuse_passing;
use super::own_fields::OwnFields;
use super::print::RecordHandler;
use super::print::table::{Cell, Column, Kind, Table};
use super::report::Report;
use super::request::Request;
use super::stdout::WriteError;
use super::{Status, paint};

pub fn run(args: &FieldsArgs, console: &mut Console) -> Result<Status> {
    refuse_passing("`fields`", args.input.reading.invalid)?;
    let request = Request::without_filter(args, console)?;
    if console.environment.stderr.is_terminal && !args.no_progress {
        console.out.progress.enable(request.inputs.clone());
    }
    let has_color = args.color.is_on(console.environment.stdout.has_color);
    let mut report = Report::new(RecordHandler::Nothing, &request, true);
    if let Some(max_count) = NonZero::new(args.max_count.unwrap_or(u64::MAX)) {
        let nothing = request.query.searcher(console.environment.simd()?)?;
        let mut searcher =
            request.configure(nothing, max_count)?.invert(true).format(OutputFormat::Survey);
        if console.environment.columns.is_some() {
            let own_fields = report.own_fields.insert(OwnFields::new(request.query.clone()));
            searcher = own_fields.configure(searcher);
        }
        report.search(&searcher, max_count, console, |search, _, console| {
            let survey = search.into_survey();
            let printed = print(&survey, has_color, console);
            let warning = "some paths are not listed: they came after the limit of 10,000, or are longer than 4 KiB";
            console.warn_all((!survey.is_complete()).then(|| warning.to_owned())).and(printed)
        })?;
        if let Some((own_fields, width)) = report.own_fields.zip(console.environment.columns) {
            own_fields.print(width, has_color, &mut console.out)?;
        }
    }
    Ok(Status::of(report.summary.selected > 0, console))
}

fn print(survey: &Survey, has_color: bool, console: &mut Console) -> Result<(), WriteError> {
    let mut rows = survey.rows().map(|row| cells(&row));
    let Some(width) = console.environment.columns else {
        return rows.try_for_each(|row| {
            RowStyle::Tsv.write(row, console.out.buffer());
            console.out.line(b"")
        });
    };
    let mut table = Table::new(vec![
        Column::new("records", Kind::Number),
        Column::new("path", Kind::Path),
        Column::new("types", Kind::KeepWhole),
        Column::new("example", Kind::Remark),
    ]);
    for [records, path, types, example] in rows {
        table.add([
            Cell::new(&records),
            Cell::new(&path),
            Cell::new(&types).styled(paint::TYPE),
            Cell::new(&example),
        ]);
    }
    table.print(width, has_color, &mut console.out)
}

fn cells(row: &SurveyRow) -> [String; 4] {
    let name = |value_type: ValueType| match value_type {
        ValueType::EmptyArray | ValueType::NonEmptyArray => "array",
        other => other.name(),
    };
    let mut types: Vec<_> = row.types().map(name).collect();
    types.sort_unstable();
    types.dedup();
    [row.records().to_string(), row.path().to_string(), types.join(","), row.example().to_owned()]
}
