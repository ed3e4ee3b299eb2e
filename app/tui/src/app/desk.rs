//! An open session with its own views, whose jobs go on while the user is at another.

use std::collections::VecDeque;

use super::saving::Save;
use crate::jobs::Jobs;
use crate::message::Address;
use crate::view::{AnyView, Effect, Screen, Shared};
use crate::views;
use crate::workspace::Workspace;

pub(super) struct Desk {
    pub workspace: Workspace,
    /// In the order of [`Screen::ALL`].
    pub views: [Box<dyn AnyView>; Screen::ALL.len()],
    /// The workspace's revision when the view on screen was last refreshed, unless it has acted since.
    pub refreshed_at: Option<u64>,
    /// The first is being written.
    pub saves: VecDeque<Save>,
    charts_restored: Vec<Screen>,
}

impl Desk {
    pub fn new(workspace: Workspace) -> Self {
        Self {
            workspace,
            views: Screen::ALL.map(views::create),
            refreshed_at: None,
            saves: VecDeque::new(),
            charts_restored: Vec::new(),
        }
    }

    /// Keeps the zoom, units and hidden curves of the plot on screen in the session; or, the first time that
    /// a view has a plot, takes them from it.
    pub fn sync_chart_view(&mut self) {
        let screen = self.workspace.screen();
        let Some(pane) = self.views[screen as usize].plot_pane() else { return };
        let kept = self.workspace.session().view.charts.get(&screen.key()).cloned().unwrap_or_default();
        if !self.charts_restored.contains(&screen) {
            self.charts_restored.push(screen);
            pane.state.view = kept;
        } else if pane.state.view.is_default() {
            self.workspace.look(|view| drop(view.charts.shift_remove(&screen.key())));
        } else if pane.state.view != kept {
            self.workspace.look(|view| drop(view.charts.insert(screen.key(), pane.state.view.clone())));
        }
    }

    pub fn unkept_result(&self) -> Option<String> {
        self.views.iter().find_map(|view| view.unkept_result(&self.workspace))
    }

    pub fn on_screen(&mut self) -> (&mut dyn AnyView, &Workspace) {
        (self.views[self.workspace.screen() as usize].as_mut(), &self.workspace)
    }

    pub fn keep_watch(&mut self, jobs: &mut Jobs, effects: &mut Vec<Effect>) {
        for (view, screen) in self.views.iter_mut().zip(Screen::ALL) {
            let address = Address::View(self.workspace.id(), screen);
            view.keep_watch(Shared { address, workspace: &mut self.workspace, jobs, effects });
        }
    }

    /// A view, with what it needs in order to act.
    pub fn engage<'a>(
        &'a mut self,
        screen: Screen,
        jobs: &'a mut Jobs,
        effects: &'a mut Vec<Effect>,
    ) -> (&'a mut dyn AnyView, Shared<'a>) {
        self.refreshed_at = None;
        let address = Address::View(self.workspace.id(), screen);
        (
            self.views[screen as usize].as_mut(),
            Shared { address, workspace: &mut self.workspace, jobs, effects },
        )
    }
}
