// States that a proof reaches, from random runs of the objects and the answers.
#pragma once

#include <random>

#include "explore/engine/budget.h"
#include "infer/coverage.h"
#include "infer/subject.h"
#include "run/proof_machine.h"

namespace simsmt::infer {

class Sampler;

struct Sample {
  Snapshot state;
  Sampler* source = nullptr;  // null if no run can go on from it
  run::World world;
  int values_passed = 0;
  Looks looks{};
};

std::vector<int> labels_in(const Sample& sample);  // of the left object, for each process

struct Samples {
  std::vector<Sample> states;
  std::optional<run::BrokenGoal> broken;  // in a run, so that no relation can help
};

// What is made random in runs, so that no conjunct comes to rest on it.
enum class Forgetting {
  Nothing,
  OfTheProof,  // what an answer's loop has written, and the unwritten entries of ghosts
  Most,  // also the unwritten entries of the objects' tables, and whether an argument is `none`, where no goal seems to
         // mind
};

enum class Runs { Concurrent, AtRest };  // the latter have one process, and give only the states between its calls

// These throw syntax::InputError if the proof cannot be run.
class Sampling {
 public:
  // Runs head for what `coverage` lacks, if it is given.
  Sampling(const Subject& subject, const Layout& layout, Coverage* coverage, Forgetting forgetting,
           std::mt19937& random, explore::Budget& budget);

  Samples more(std::size_t count, Runs kind = Runs::Concurrent);  // fewer if the steps are slow

 private:
  model::Span where_;
  std::mt19937& random_;
  explore::Budget& budget_;
  std::vector<std::shared_ptr<Sampler>> samplers_;  // one for each instance
};

// Goes on from a sample, mostly with the processes at this label or, if they sleep, with the others, until a state is
// one that is `sought`.
std::optional<Sample> pursue(const Sample& start, int label, bool sleeps,
                             const std::function<bool(const Snapshot&)>& sought);

std::vector<Sample> samples_around(const Sample& start);  // from short runs that go on from it

}  // namespace simsmt::infer
