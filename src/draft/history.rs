//! Undo and redo.

use std::mem;

use super::Draft;

const MOST_STEPS: usize = 200;

#[derive(Clone, Debug, PartialEq)]
pub struct History {
    past: Vec<Draft>,
    present: Draft,
    future: Vec<Draft>,
}

impl From<Draft> for History {
    fn from(present: Draft) -> Self {
        Self { past: Vec::new(), present, future: Vec::new() }
    }
}

impl History {
    pub fn present(&self) -> &Draft {
        &self.present
    }

    /// Makes `draft` the present, as one step. False if it is no different.
    pub fn record(&mut self, draft: Draft) -> bool {
        if draft == self.present {
            return false;
        }
        if self.past.len() == MOST_STEPS {
            self.past.remove(0);
        }
        self.past.push(mem::replace(&mut self.present, draft));
        self.future.clear();
        true
    }

    pub fn can_undo(&self) -> bool {
        !self.past.is_empty()
    }

    pub fn can_redo(&self) -> bool {
        !self.future.is_empty()
    }

    /// False if there is nothing to undo.
    pub fn undo(&mut self) -> bool {
        step(&mut self.past, &mut self.present, &mut self.future)
    }

    /// False if there is nothing to redo.
    pub fn redo(&mut self) -> bool {
        step(&mut self.future, &mut self.present, &mut self.past)
    }
}

fn step(from: &mut Vec<Draft>, present: &mut Draft, to: &mut Vec<Draft>) -> bool {
    from.pop().map(|draft| to.push(mem::replace(present, draft))).is_some()
}
