// The most promising moves out of each territory, worked out when first asked for.
#pragma once

#include <vector>

#include "model/context.h"
#include "search/bundle.h"

namespace territory {

enum class Contiguity { keep, ignore };

struct Move {
  int area, from, to;
  int anchor;  // its only neighbour in `to`, which must then stay there; or kNone
  double delta, spending;
  const double* activity;
  bool banned = false;
  // For the chain search: when it was last reached, how cheaply, and by which step.
  uint64_t search = 0;
  double value = 0;
  int step = 0;
};

class BorderMoves {
 public:
  BorderMoves(State& state, Contiguity contiguity, Context& context);

  std::vector<Move>& out_of(int t) { return refreshed(t).moves; }
  const std::vector<int>& neighbours(int t) { return refreshed(t).neighbours; }
  // Call when t has changed.
  void outdate(int t);

  // The areas that would go if v moved now, or null if it cannot.
  const Bundle* bundle(int v);

 private:
  struct Border {
    bool fresh = false;
    std::vector<Move> moves;
    std::vector<double> activity;
    std::vector<int> neighbours;
  };

  Border& refreshed(int t) {
    if (!borders_[t].fresh) rebuild(t);
    return borders_[t];
  }
  void rebuild(int t);

  State& state_;
  const Problem& problem_;
  Contiguity contiguity_;
  Context& context_;
  Bundle bundle_;
  std::vector<Border> borders_;
};

}  // namespace territory
