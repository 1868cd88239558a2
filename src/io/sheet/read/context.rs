//! What every stage of the reader shares: the user's choices, and the account given back.

use crate::io::sheet::{Choices, Doubt, ImportAnswer, ImportNote, Reading, Remedy};

pub struct ImportContext<'a> {
    pub choices: &'a Choices,
    pub reading: Reading,
}

impl<'a> ImportContext<'a> {
    pub fn new(choices: &'a Choices) -> Self {
        Self { choices, reading: Reading::default() }
    }

    /// Records a doubt. Returns the option that the user chose, or else the `likely` one.
    pub fn ask(
        &mut self,
        question: String,
        options: Vec<(ImportAnswer, String)>,
        likely: usize,
    ) -> usize {
        let chosen =
            self.choices.latest(|answer| options.iter().position(|(option, _)| option == answer));
        let taken = chosen.unwrap_or(likely);
        self.reading.doubts.push(Doubt { question, options, taken, settled: chosen.is_some() });
        taken
    }

    /// A doubt with two readings, given in words for `true` and then for `false`.
    pub fn ask_whether(
        &mut self,
        question: String,
        answer: impl Fn(bool) -> ImportAnswer,
        [if_true, if_false]: [&str; 2],
        likely: bool,
    ) -> bool {
        let options = vec![(answer(true), if_true.into()), (answer(false), if_false.into())];
        self.ask(question, options, usize::from(!likely)) == 0
    }

    pub fn note(&mut self, text: String, remedy: Option<Remedy>) {
        let note = ImportNote { text, remedy };
        if !self.reading.notes.contains(&note) {
            self.reading.notes.push(note);
        }
    }
}
