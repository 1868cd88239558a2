//! The report's markup. Everything that is given as text is escaped here.

use crate::charts::{CaptionedChart, DataTable, escape};

/// Each chart is drawn at both widths, and the stylesheet shows one: that of A4 between its margins,
/// or that of a phone, where the wide one would shrink until its text could not be read.
const WIDTHS: [(&str, u32); 2] = [("wide", 660), ("narrow", 350)];

const HEAD: &str = concat!(
    "<!doctype html>\n<html lang=\"en\"><head><meta charset=\"utf-8\">\n",
    "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n",
    "<meta http-equiv=\"Content-Security-Policy\" ",
    "content=\"default-src 'none'; style-src 'unsafe-inline'\">\n<style>\n",
    include_str!("../../style/chart.css"),
    include_str!("../../style/report.css"),
    "</style>\n",
);

pub struct Document(String);

impl Document {
    pub fn new(title: &str) -> Self {
        let mut document = Self(HEAD.to_owned());
        document.element("title", "", title);
        document.markup("</head><body><main>");
        document.element("h1", "", title);
        document
    }

    /// Adds HTML that is safe already.
    pub fn markup(&mut self, html: &str) {
        self.0 += html;
    }

    /// Adds nothing if there is no text.
    pub fn element(&mut self, tag: &str, class: &str, text: &str) {
        if !text.trim().is_empty() {
            let class =
                if class.is_empty() { String::new() } else { format!(" class=\"{class}\"") };
            self.0 += &format!("<{tag}{class}>{}</{tag}>\n", escape(text));
        }
    }

    pub fn heading(&mut self, text: &str) {
        self.element("h2", "", text);
    }

    pub fn paragraph(&mut self, class: &str, text: &str) {
        self.element("p", class, text);
    }

    /// Sentences under a small heading. Adds nothing if there are none.
    pub fn list(&mut self, title: &str, items: &[String]) {
        if !items.is_empty() {
            self.element("h3", "", title);
            self.markup("<ul>");
            items.iter().for_each(|item| self.element("li", "", item));
            self.markup("</ul>");
        }
    }

    /// Terms, each with its value.
    pub fn facts(&mut self, class: &str, facts: &[(impl AsRef<str>, String)]) {
        self.0 += &format!("<dl class=\"{class}\">");
        for (term, value) in facts {
            self.0 += &format!(
                "<div><dt>{}</dt><dd>{}</dd></div>\n",
                escape(term.as_ref()),
                escape(value)
            );
        }
        self.0 += "</dl>";
    }

    /// A table, which on a narrow screen scrolls by itself.
    pub fn scrolling(&mut self, class: &str, table: &str) {
        self.0 += &format!("<div class=\"scrolls {class}\" tabindex=\"0\">{table}</div>");
    }

    pub fn table(&mut self, class: &str, name: &str, table: &DataTable) {
        self.scrolling(class, &table.html(name));
    }

    /// A chart under a heading with this tag. One with nothing to show is its caption alone.
    pub fn chart(&mut self, tag: &str, chart: &dyn CaptionedChart) {
        self.chart_titled(tag, chart.title(), chart);
    }

    pub fn chart_titled(&mut self, tag: &str, title: &str, chart: &dyn CaptionedChart) {
        let draw: &dyn Fn(u32) -> String = &|width| chart.draw(width).svg;
        self.figure(tag, title, &chart.caption(), chart.is_worth_drawing().then_some(draw));
    }

    /// A heading, the SVG that `draw` gives for a width, and a caption, which stay on one page.
    pub fn figure(
        &mut self,
        tag: &str,
        title: &str,
        caption: &str,
        draw: Option<&dyn Fn(u32) -> String>,
    ) {
        self.markup("<section class=\"together\">");
        self.element(tag, "", title);
        if let Some(draw) = draw {
            for (class, width) in WIDTHS {
                self.0 += &format!("<div class=\"{class}\">{}</div>", draw(width));
            }
        }
        self.paragraph(if draw.is_some() { "note" } else { "" }, caption);
        self.markup("</section>");
    }

    pub fn finish(self) -> String {
        self.0 + "</main></body></html>\n"
    }
}
