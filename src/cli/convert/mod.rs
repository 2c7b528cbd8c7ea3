//! `normalize` and the `to-*` commands.

mod stream;

use std::cell::Cell;
use std::path::Path;

use anyhow::{Context, Result, bail, ensure};
use jsonfilter::{Attribute, Filter, MatchingRule, SyntaxError, Value};

use self::stream::{ItemStream, Items};
use super::args::{ConvertArgs, NormalizeArgs, ToExprArgs, ToJsonArgs, ToLdapArgs};
use super::console::Console;
use super::filter::{Loaded, Loader, Syntax};
use super::message::Message;
use super::underline::SourceText;
use super::{narrowing, stdio};

const READ_STDIN: &str = "to read standard input, leave it out for a filter on each line, or write `-f -` for one filter";

pub fn normalize(args: &NormalizeArgs, console: &mut Console) -> Result<()> {
    if args.value {
        return normalize_values(args, console);
    }
    args.normalization.refuse_without("--value")?;
    each_filter(&args.source, console, |filter, _| {
        Ok(if args.simplify { filter.simplify().to_string() } else { filter.to_normalized()? })
    })
}

pub fn to_ldap(args: &ToLdapArgs, console: &mut Console) -> Result<()> {
    const NO_ATTRIBUTE: &str = "to-ldap needs --attr NAME, the attribute that holds the JSON";
    ensure!(!args.attr.is_empty() || !args.source.is_stream(), NO_ATTRIBUTE);
    let rule = if args.oid { MatchingRule::Oid } else { MatchingRule::Name };
    each_filter(&args.source, console, |filter, own_attribute| {
        let attribute = args.attr.last().or(own_attribute.as_ref());
        Ok(filter.to_ldap(attribute.context(NO_ATTRIBUTE)?, rule))
    })
}

pub fn to_json(args: &ToJsonArgs, console: &mut Console) -> Result<()> {
    each_filter(&args.source, console, |filter, _| {
        Ok(if args.pretty { format!("{filter:#}") } else { filter.to_string() })
    })
}

pub fn to_expression(args: &ToExprArgs, console: &mut Console) -> Result<()> {
    let (clock, is_fixed) = (narrowing::clock(&args.query)?, args.query.fixed_strings);
    ensure!(!is_fixed || !args.source.is_stream(), "-F needs a text, or a file of them with -f");
    let syntax = if is_fixed { Syntax::Fixed } else { Syntax::Query(&clock) };
    each(&args.source, syntax, console, |loaded| Ok(loaded.query.to_expression()))
}

fn each_filter(
    args: &ConvertArgs,
    console: &mut Console,
    write: impl Fn(Filter, Option<Attribute>) -> Result<String>,
) -> Result<()> {
    each(args, Syntax::Filter, console, |loaded| write(loaded.query.to_filter()?, loaded.attribute))
}

fn each(
    args: &ConvertArgs,
    syntax: Syntax,
    console: &mut Console,
    write: impl Fn(Loaded) -> Result<String>,
) -> Result<()> {
    let loader = Loader { args: &args.filter, syntax };
    if args.is_stream() {
        let is_keyboard = console.environment.stdin_is_terminal;
        ensure!(!is_keyboard, "no filter: give one as an argument, with -f, or through a pipe");
        let stream = ItemStream { items: Items::Filters, encoding: args.filter.encoding };
        let has_read_any = Cell::new(false);
        stream.convert(Path::new(stdio::STDIN), console, |source, console| {
            has_read_any.set(true);
            let loaded = loader.parse_item(source)?;
            loaded.warn(console)?;
            write(loaded)
        })?;
        if !has_read_any.get() {
            console.warn(
                "no filter was read from standard input; give one there, as an argument or with -f",
            )?;
        }
        return Ok(());
    }
    if args.text.as_ref().is_some_and(|text| text == stdio::STDIN) {
        match syntax {
            Syntax::Filter => bail!("`-` is no filter; {READ_STDIN}"),
            Syntax::Query(_) => {
                console.warn(format_args!("`-` is taken as a text; {READ_STDIN}"))?
            }
            Syntax::Fixed => {}
        }
    }
    let loaded = loader.load(args.text.as_deref(), None, console)?;
    console.out.line(write(loaded)?.as_bytes())?;
    Ok(())
}

fn normalize_values(args: &NormalizeArgs, console: &mut Console) -> Result<()> {
    let ConvertArgs { text, filter: files } = &args.source;
    let rules = args.normalization.rules();
    let write =
        |source: SourceText, _: &mut Console| Ok(parse_value(source)?.to_normalized(rules)?);
    let stream = ItemStream { items: Items::Values, encoding: files.encoding };
    if let Some(text) = text {
        ensure!(text != stdio::STDIN, "`-` is no value; to read standard input, leave it out");
        let text = text.to_str().context("the value is not UTF-8")?;
        let normalized = write(SourceText::argument(text), console)?;
        console.out.line(normalized.as_bytes())?;
        Ok(())
    } else if args.source.is_stream() {
        let is_keyboard = console.environment.stdin_is_terminal;
        ensure!(!is_keyboard, "no value: give one as an argument, with -f, or through a pipe");
        stream.convert(Path::new(stdio::STDIN), console, write)
    } else {
        files.filter_files.iter().try_for_each(|path| stream.convert(path, console, write))
    }
}

fn parse_value(source: SourceText) -> Result<Value, Message> {
    let underlined = |error: SyntaxError| source.error(error, error.offset()..error.offset(), None);
    source.text.parse().map_err(underlined)
}
