//! What a search renders from text and its index, against the plain way.

use std::io::{self, Cursor};
use std::ops::ControlFlow;

use jsonfilter::{Explainer, Filter, InputLayout, Matcher, Normalization, OutputFormat, Path};
use jsonfilter::{Record, Searcher, Simd, Sink, Value};

use crate::generate::Generator;
use crate::support::{filter, queries, seeds};

/// Checks each selected record against what the function makes of its JSON.
struct Compared<F>(F);

impl<F: Fn(&[u8]) -> Option<Vec<u8>>> Sink for Compared<F> {
    fn selected(&mut self, record: &Record<'_>) -> io::Result<ControlFlow<()>> {
        let shown = |bytes: &[u8]| bytes.trim_ascii().escape_ascii().to_string();
        let (json, rendered) = (record.json().unwrap(), record.rendered().ok());
        assert_eq!(rendered.map(shown), self.0(json).as_deref().map(shown), "{}", shown(json));
        Ok(ControlFlow::Continue(()))
    }
}

/// Searches random records, and says how many were compared.
fn compare(
    generator: &mut Generator,
    searcher: Searcher,
    plain: impl Fn(&[u8]) -> Option<Vec<u8>>,
) -> u64 {
    let mut input = Vec::new();
    for _ in 0..20 {
        let record = generator.record();
        input.extend(if generator.random.u8(..4) == 0 {
            generator.damage(&record)
        } else {
            record.into()
        });
        input.push(b'\n');
    }
    let searcher = searcher.layout(InputLayout::Stream).encoding("utf-8".parse().unwrap());
    let searcher = searcher.skip_invalid(true).threads(1);
    searcher.search_reader(Cursor::new(input), &mut Compared(plain)).unwrap().selected
}

#[test]
fn normalized_text_is_the_normalized_value() {
    let mut compared = 0;
    for mut generator in seeds(600) {
        let rules = Normalization::default()
            .ignore_name_case(generator.random.bool())
            .ignore_value_case(generator.random.bool())
            .ignore_array_order(generator.random.bool());
        let all = Searcher::new(Matcher::new(&Filter::and([]).unwrap()));
        compared += compare(&mut generator, all.format(OutputFormat::Normalized(rules)), |json| {
            Value::from_slice(json).unwrap().to_normalized(rules).ok().map(String::into_bytes)
        });
    }
    assert!(compared > 5000, "{compared}");
}

fn marked(json: &[u8], explainer: Explainer) -> Vec<u8> {
    let mut text = json.to_vec();
    for span in explainer.highlights(json).into_iter().rev() {
        text.splice(span.end..span.end, *b"\x1b[0m");
        text.splice(span.start..span.start, *b"\x1b[1m\x1b[31m");
    }
    text
}

#[test]
fn colour_marks_the_values_that_the_explainer_does() {
    let mut compared = 0;
    let filters = seeds(3000).map(|mut generator| (filter(&generator.filter()).into(), generator));
    let levels: Vec<_> = Simd::available().collect();
    for ((query, mut generator), simd) in filters.chain(queries(2000)).zip(levels.iter().cycle()) {
        let path = Path::from(generator.plain_name());
        let (matcher, explainer) = match generator.random.u8(..4) {
            0 => (
                Matcher::for_query_inside(&path, &query),
                Explainer::for_query_inside(&path, &query),
            ),
            _ => (Matcher::for_query(&query), Explainer::for_query(&query)),
        };
        let searcher = Searcher::new(matcher.simd(*simd)).color(true);
        compared += compare(&mut generator, searcher, |json| Some(marked(json, explainer)));
    }
    assert!(compared > 5000, "{compared}");
}
