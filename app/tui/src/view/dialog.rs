//! A dialog over the view, with the way back for its answer.

use std::path::PathBuf;

use crossterm::event::MouseEvent;
use ratatui::buffer::Buffer;
use ratatui::layout::{Position, Rect};

use crate::keys::Key;
use crate::message::Envelope;
use crate::parts::{Browser, Motion, Picker, Prompt, Question, Reply, Sheet};

type Answer<T> = Box<dyn Fn(T) -> Envelope>;

pub(crate) enum Dialog {
    Prompt(Prompt, Answer<String>),
    Picker(Picker, Answer<usize>),
    Browser(Browser, Answer<PathBuf>),
    Question(Question, Answer<usize>),
    Sheet(Sheet, Option<Answer<usize>>),
}

impl Dialog {
    pub fn press(&mut self, key: Key) -> Reply<Envelope> {
        match self {
            Self::Prompt(prompt, answer) => prompt.press(key).map(answer),
            Self::Picker(picker, answer) => picker.press(key).map(answer),
            Self::Browser(browser, answer) => browser.press(key).map(answer),
            Self::Question(question, answer) => question.press(key).map(answer),
            Self::Sheet(sheet, Some(answer)) => sheet.press(key).map(answer),
            Self::Sheet(sheet, None) => match sheet.press(key) {
                Reply::Pending => Reply::Pending,
                _ => Reply::Dismissed,
            },
        }
    }

    pub fn paste(&mut self, text: &str) {
        match self {
            Self::Prompt(prompt, _) => prompt.paste(text),
            Self::Picker(picker, _) => picker.paste(text),
            Self::Browser(browser, _) => browser.paste(text),
            Self::Question(..) | Self::Sheet(..) => {}
        }
    }

    pub fn mouse(&mut self, mouse: MouseEvent) -> Reply<Envelope> {
        match (self, Motion::of_wheel(mouse)) {
            (Self::Picker(picker, answer), _) => return picker.mouse(mouse).map(answer),
            (Self::Browser(browser, answer), _) => return browser.mouse(mouse).map(answer),
            (Self::Sheet(sheet, _), Some(motion)) => sheet.scroll(motion),
            _ => {}
        }
        Reply::Pending
    }

    /// Returns where the text cursor belongs.
    pub fn draw(&mut self, screen: Rect, buffer: &mut Buffer) -> Option<Position> {
        match self {
            Self::Prompt(prompt, _) => return prompt.draw(screen, buffer),
            Self::Picker(picker, _) => return picker.draw(screen, buffer),
            Self::Browser(browser, _) => return browser.draw(screen, buffer),
            Self::Question(question, _) => question.draw(screen, buffer),
            Self::Sheet(sheet, _) => sheet.draw(screen, buffer),
        }
        None
    }
}
