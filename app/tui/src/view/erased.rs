//! Views of different types behind one interface, their actions named by row of the key table.

use std::any::Any;

use crossterm::event::MouseEvent;
use ratatui::buffer::Buffer;
use ratatui::layout::Rect;

use super::{Context, Scene, Shared, View};
use crate::keys::Binding;
use crate::parts::PlotPane;
use crate::problem::Outcome;
use crate::workspace::Workspace;

pub(crate) trait AnyView {
    fn bindings(&self) -> Vec<Binding<usize>>;
    fn offers_row(&self, row: usize, workspace: &Workspace) -> bool;
    fn act_on_row(&mut self, row: usize, shared: Shared) -> Outcome;
    fn deliver(&mut self, message: Box<dyn Any + Send>, shared: Shared) -> Outcome;
    fn catch_up(&mut self, shared: Shared);
    fn keep_watch(&mut self, shared: Shared);
    fn point(&mut self, mouse: MouseEvent, shared: Shared) -> Outcome;
    fn render(&mut self, area: Rect, buffer: &mut Buffer, scene: Scene);
    fn plot_pane(&mut self) -> Option<&mut PlotPane>;
    fn arguments(&self, workspace: &Workspace) -> Option<Vec<String>>;
    fn unkept_result(&self, workspace: &Workspace) -> Option<String>;
}

impl<V: View> AnyView for V {
    fn bindings(&self) -> Vec<Binding<usize>> {
        V::KEYS.iter().enumerate().map(|(row, binding)| binding.map(|_| row)).collect()
    }

    fn offers_row(&self, row: usize, workspace: &Workspace) -> bool {
        self.offers(V::KEYS[row].action, workspace)
    }

    fn act_on_row(&mut self, row: usize, shared: Shared) -> Outcome {
        self.act(V::KEYS[row].action, &mut Context::new(shared))
    }

    fn deliver(&mut self, message: Box<dyn Any + Send>, shared: Shared) -> Outcome {
        message.downcast().map_or(Ok(()), |message| self.receive(*message, &mut Context::new(shared)))
    }

    fn catch_up(&mut self, shared: Shared) {
        self.refresh(&mut Context::new(shared));
    }

    fn keep_watch(&mut self, shared: Shared) {
        self.watch(&mut Context::new(shared));
    }

    fn point(&mut self, mouse: MouseEvent, shared: Shared) -> Outcome {
        self.mouse(mouse, &mut Context::new(shared))
    }

    fn render(&mut self, area: Rect, buffer: &mut Buffer, scene: Scene) {
        self.draw(area, buffer, scene);
    }

    fn plot_pane(&mut self) -> Option<&mut PlotPane> {
        self.plot()
    }

    fn arguments(&self, workspace: &Workspace) -> Option<Vec<String>> {
        self.command_line(workspace)
    }

    fn unkept_result(&self, workspace: &Workspace) -> Option<String> {
        self.unkept(workspace)
    }
}
