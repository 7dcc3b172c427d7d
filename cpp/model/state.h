// A plan under change: who is where, and each territory's tally. It knows no objective.
#pragma once

#include <vector>

#include "model/loads.h"
#include "model/problem.h"

namespace territory {

// What a territory costs, by kind.
struct Cost {
  double travel = 0, border = 0, base = 0;

  double total() const { return travel + border + base; }
};

class State {
 public:
  State(const Problem& problem, Labels labels);

  const Problem& problem() const { return problem_; }
  const Labels& labels() const { return labels_; }
  const std::vector<int>& members(int t) const { return territories_[t].members; }
  const Loads& loads() const { return loads_; }
  const Cost& cost(int t) const { return territories_[t].cost; }
  double objective() const { return objective_; }
  double moved() const { return moved_; }
  int breaches(int t) const { return territories_[t].breaches; }  // areas that may not be in it

  bool within_bounds() const {
    return out_of_bounds_ == 0 && breaches_ == 0 && moved_ <= problem_.move_budget;
  }
  double excess(int t) const { return loads_.excess(t) + breaches(t); }
  double excess() const { return problem_.overspend(moved_) + loads_.excess() + breaches_; }
  Solution solution() const;

  // A move leaves both territories' tallies open, until each is given its new cost.
  void move(int v, int to);
  void set_cost(int t, const Cost& cost);

 private:
  struct Territory {
    std::vector<int> members;
    Cost cost;
    int breaches = 0;
    bool out_of_bounds = false;
  };

  void join(int v, int t);
  void count(int v, int t, int sign);

  const Problem& problem_;
  Labels labels_;
  std::vector<Territory> territories_;
  std::vector<int> position_;  // of an area among its territory's members
  Loads loads_;
  double objective_ = 0, moved_ = 0;
  int out_of_bounds_ = 0, breaches_ = 0;
};

inline void State::join(int v, int t) {
  std::vector<int>& members = territories_[t].members;
  position_[v] = static_cast<int>(members.size());
  members.push_back(v);
  labels_[v] = t;
  count(v, t, 1);
}

inline void State::count(int v, int t, int sign) {
  for (int j = 0; j < problem_.measures; ++j) loads_.add(t, j, sign * problem_.activity_of(v)[j]);
  territories_[t].breaches += sign * problem_.breaches(v, t);
  breaches_ += sign * problem_.breaches(v, t);
}

inline void State::move(int v, int to) {
  const int from = labels_[v];
  std::vector<int>& members = territories_[from].members;
  const int last = members.back();
  members[position_[last] = position_[v]] = last;
  members.pop_back();
  count(v, from, -1);
  moved_ += problem_.spent(v, to) - problem_.spent(v, from);
  join(v, to);
}

inline void State::set_cost(int t, const Cost& cost) {
  Territory& territory = territories_[t];
  if (!problem_.travel_load.empty())
    loads_.add(t, 0, problem_.travel_load[t] * (cost.travel - territory.cost.travel));
  objective_ += cost.total() - territory.cost.total();
  territory.cost = cost;
  const bool out = loads_.excess(t) > 0;
  out_of_bounds_ += out - std::exchange(territory.out_of_bounds, out);
}

}  // namespace territory
