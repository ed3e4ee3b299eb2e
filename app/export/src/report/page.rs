//! Builds the page. All text passes through here and is escaped, so nothing a user wrote becomes markup.

use std::fmt::Display;

use bancada_figure::Chart;
use bancada_session::Verdict;
use bancada_study::Listing;

use crate::{escape_markup, svg};

const STYLE: &str = include_str!("style.css");
/// Even if some text did slip through as markup, the browser would run and fetch nothing.
const POLICY: &str = "default-src 'none'; style-src 'unsafe-inline'; img-src data:";
/// A longer table starts folded.
const OPEN_ROWS: usize = 30;

pub(super) struct Page(String);

impl Page {
    pub fn new(title: &str) -> Self {
        let title = escape_markup(title);
        Self(format!(
            "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n\
             <meta http-equiv=\"Content-Security-Policy\" content=\"{POLICY}\">\n\
             <meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n\
             <title>{title}</title>\n<style>\n{STYLE}</style>\n</head>\n<body>\n<h1>{title}</h1>\n"
        ))
    }

    pub fn finish(self) -> String {
        self.0 + "</body>\n</html>\n"
    }

    pub fn banner(&mut self, verdict: Verdict, tally: &str) {
        self.line(format!("<p class=\"banner\">{}{}</p>", badge(verdict), escape_markup(tally)));
    }

    /// Links to the numbered sections, from their verdicts, titles and contexts.
    pub fn contents<'a>(&mut self, sections: impl Iterator<Item = (Verdict, &'a String, &'a String)>) {
        self.line("<table class=\"contents\">");
        for (number, (verdict, title, context)) in sections.enumerate() {
            let (badge, title, context) = (badge(verdict), escape_markup(title), escape_markup(context));
            self.line(format!(
                "<tr><td>{badge}</td><td><a href=\"#result-{number}\">{title}</a></td><td class=\"context\">{context}</td></tr>"
            ));
        }
        self.line("</table>");
    }

    pub fn section(&mut self, number: Option<usize>, verdict: Verdict, title: &str) {
        let anchor = number.map(|number| format!(" id=\"result-{number}\"")).unwrap_or_default();
        self.line(format!("<h2{anchor}>{}{}</h2>", badge(verdict), escape_markup(title)));
    }

    pub fn subheading(&mut self, title: &str) {
        self.line(element("h3", "", title));
    }

    pub fn paragraph(&mut self, class: &'static str, text: &str) {
        if !text.trim().is_empty() {
            self.line(element("p", class, text));
        }
    }

    pub fn verbatim(&mut self, text: &str) {
        self.line(element("pre", "", text));
    }

    pub fn list(&mut self, class: &'static str, items: &[impl Display]) {
        if !items.is_empty() {
            let items: String = items.iter().map(|item| element("li", "", &item.to_string())).collect();
            self.line(format!("<ul class=\"{class}\">{items}</ul>"));
        }
    }

    pub fn figure(&mut self, chart: &Chart) {
        self.line(format!("<figure>{}</figure>", svg(chart)));
    }

    /// What `fill` writes shows only when the reader asks for it.
    pub fn folded(&mut self, summary: &str, fill: impl FnOnce(&mut Self)) {
        self.line(format!("<details>{}", element("summary", "", summary)));
        fill(self);
        self.line("</details>");
    }

    pub fn table(&mut self, listing: &Listing) {
        match listing.entries.len() {
            0 => {}
            1..=OPEN_ROWS => self.whole_table(listing),
            rows => self.folded(&format!("A table of {rows} rows"), |page| page.whole_table(listing)),
        }
    }

    pub fn whole_table(&mut self, listing: &Listing) {
        let classes: Vec<_> =
            (0..listing.headings.len()).map(|column| column_class(listing, column)).collect();
        self.line("<div class=\"table\"><table>");
        if !listing.caption.is_empty() {
            self.line(element("caption", "", &listing.caption));
        }
        let headings: String =
            listing.headings.iter().zip(&classes).map(|(text, class)| element("th", class, text)).collect();
        self.line(format!("<tr>{headings}</tr>"));
        for entry in &listing.entries {
            let cell = |(text, class): (&String, &&'static str)| {
                let verdict =
                    [Verdict::Pass, Verdict::Fail].into_iter().find(|verdict| verdict.word() == text);
                element("td", verdict.map_or(class, verdict_class), text)
            };
            let mut cells: String = entry.cells.iter().zip(&classes).map(cell).collect();
            if !entry.remark.is_empty() {
                let span = classes.len().saturating_sub(entry.cells.len()).max(1);
                cells +=
                    &format!("<td class=\"prose\" colspan=\"{span}\">{}</td>", escape_markup(&entry.remark));
            }
            self.line(format!("<tr>{cells}</tr>"));
        }
        self.line("</table></div>");
    }

    fn line(&mut self, markup: impl AsRef<str>) {
        self.0.extend([markup.as_ref(), "\n"]);
    }
}

fn element(tag: &'static str, class: &'static str, text: &str) -> String {
    let class = if class.is_empty() { String::new() } else { format!(" class=\"{class}\"") };
    format!("<{tag}{class}>{}</{tag}>", escape_markup(text))
}

/// Numbers line up on the right, and only sentences may wrap.
fn column_class(listing: &Listing, column: usize) -> &'static str {
    let cells = || listing.entries.iter().filter_map(|entry| entry.cells.get(column));
    let starts_as_number =
        |cell: &&String| cell.split(' ').next().is_some_and(|word| word.parse::<f64>().is_ok());
    if cells().any(|cell| cell.len() > 32) {
        "prose"
    } else if 2 * cells().filter(starts_as_number).count() > cells().count() {
        "number"
    } else {
        ""
    }
}

fn badge(verdict: Verdict) -> String {
    match verdict {
        Verdict::Informative => String::new(),
        _ => format!("<span class=\"badge {}\">{verdict}</span> ", verdict_class(verdict)),
    }
}

fn verdict_class(verdict: Verdict) -> &'static str {
    match verdict.passed() {
        None => "unjudged",
        Some(true) => "pass",
        Some(false) => "fail",
    }
}
