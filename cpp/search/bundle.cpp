#include "search/bundle.h"

namespace territory {

Bundle::Bundle(const State& state)
    : state_(state),
      problem_(state.problem()),
      visits_(problem_.n),
      branches_(problem_.n),
      queue_(problem_.n),
      activity_(problem_.measures) {}

bool Bundle::take_alone(int v) {
  areas_.assign(1, v);
  for (int j = 0; j < problem_.measures; ++j) activity_[j] = problem_.activity_of(v)[j];
  return problem_.locked[v] == kNone && state_.members(state_.labels()[v]).size() > 1;
}

bool Bundle::gather(int v, int most) {
  return take_alone(v) && (!problem_.contiguous || add_cut_off(v, most));
}

// One breadth-first search from all of v's neighbours at once. Branches merge when they meet, and
// it ends when one is left growing, which is usually after a few steps.
bool Bundle::add_cut_off(int v, int most) {
  const int* labels = state_.labels().data();
  const int t = labels[v];
  int end = 0;
  ++round_;
  for (int u : problem_.graph[v]) {
    queue_[end] = u;
    end += labels[u] == t;
  }
  if (end <= 1) return true;
  for (int i = 0; i < end; ++i) {
    visits_[queue_[i]] = {round_, i};
    branches_[i] = {i, 1, 1};
  }

  int growing = end, cut_off = 0;
  for (int next = 0; growing > 1; ++next) {
    const int w = queue_[next], own = root(visits_[w].branch);
    Branch& branch = branches_[own];
    for (int u : problem_.graph[w]) {
      if (labels[u] != t || u == v) continue;
      if (visits_[u].round != round_) {
        visits_[u] = {round_, own};
        queue_[end++] = u;
        ++branch.waiting;
        ++branch.size;
      } else if (const int other = root(visits_[u].branch); other != own) {
        branches_[other].parent = own;
        branch.waiting += branches_[other].waiting;
        branch.size += branches_[other].size;
        --growing;
      }
    }
    if (--branch.waiting == 0 && growing > 1) {
      --growing;
      cut_off += branch.size;
      if (cut_off >= most) return false;
    } else if (growing == 1) {
      ++branch.waiting;  // the branch that stays, even if it has been seen whole
    }
    if (next > 4 * most + 32) return false;  // a long way round is not worth the walk
  }
  if (cut_off == 0) return true;

  for (int i = 0; i < end; ++i) {
    const int u = queue_[i];
    if (branches_[root(visits_[u].branch)].waiting > 0) continue;
    if (problem_.locked[u] != kNone) return false;
    areas_.push_back(u);
    for (int j = 0; j < problem_.measures; ++j) activity_[j] += problem_.activity_of(u)[j];
  }
  return true;
}

}  // namespace territory
