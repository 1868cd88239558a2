//! The report's markup. Everything that is given as text is escaped here.

use crate::charts::{DataTable, escape};

/// The width of A4 between its margins, in pixels.
pub const WIDTH: u32 = 660;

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
        document.paragraph("kicker", "Greenberth report");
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

    /// Terms, each with its value.
    pub fn facts(&mut self, class: &str, facts: &[(&str, String)]) {
        self.0 += &format!("<dl class=\"{class}\">");
        for (term, value) in facts {
            self.0 += &format!("<div><dt>{}</dt><dd>{}</dd></div>\n", escape(term), escape(value));
        }
        self.0 += "</dl>";
    }

    /// A table, which on a narrow screen scrolls by itself.
    pub fn scrolling(&mut self, table: &str) {
        self.0 += &format!("<div class=\"scrolls\" tabindex=\"0\">{table}</div>");
    }

    pub fn table(&mut self, name: &str, table: &DataTable) {
        self.scrolling(&table.html(name));
    }

    /// A heading, a caption and a chart, which stay on one page.
    pub fn chart(&mut self, title: &str, caption: &str, svg: &str) {
        self.markup("<section class=\"together\">");
        self.heading(title);
        self.paragraph("note", caption);
        self.markup(svg);
        self.markup("</section>");
    }

    pub fn finish(self) -> String {
        self.0 + "</main></body></html>\n"
    }
}
