#include <fmt/core.h>
#include <sys/resource.h>

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>
#include <cstdio>

#include "cli/command.h"
#include "solver/version.h"
#include "syntax/diagnostics.h"

namespace simsmt::cli {
namespace {

void add_option(CLI::App& app, const Option& option) {
  const auto at_least = [minimum = option.minimum](const std::string& text) {
    constexpr double kLargest = 1e9;
    char* end = nullptr;
    const double value = std::strtod(text.c_str(), &end);
    const bool fits = !text.empty() && *end == '\0' && value >= minimum && value <= kLargest;
    return fits ? std::string()
                : fmt::format("expected a number from {} to {:.0f}, but found `{}`", minimum, kLargest, text);
  };
  std::visit(
      [&]<class T>(T* target) {
        if constexpr (std::is_same_v<T, bool>) {
          app.add_flag(option.name, *target, option.help);
        } else {
          CLI::Option* added = app.add_option(option.name, *target, option.help);
          added->required(option.required)->type_name(option.value_name);
          if (option.name.starts_with('-')) added->allow_extra_args(false);
          if constexpr (std::is_arithmetic_v<T>) added->check(at_least);
          // An unset shell variable must not turn an option off unnoticed.
          if constexpr (std::is_same_v<T, std::string>)
            added->check([](const std::string& text) { return text.empty() ? "the value is empty" : ""; });
        }
      },
      option.target);
}

// Terms are walked recursively, and a long answer makes a deep one.
void enlarge_stack() {
  constexpr rlim_t kWanted = rlim_t{100} << 20;
  rlimit limit{};
  if (getrlimit(RLIMIT_STACK, &limit) != 0 || limit.rlim_cur >= kWanted) return;
  limit.rlim_cur = std::min(kWanted, limit.rlim_max);
  setrlimit(RLIMIT_STACK, &limit);
}

std::string usage_hint(const CLI::App& app, const std::vector<Command>& commands,
                       const std::vector<std::string>& words) {
  const auto chosen = app.get_subcommands();
  std::vector<std::string> known;
  for (const auto& command : commands) {
    if (chosen.empty()) known.push_back(command.name);
    if (chosen.empty() || chosen[0]->get_name() != command.name) continue;
    for (const auto& option : command.options) known.push_back(option.name);
  }
  for (const auto& word : words) {
    std::string hint = std::count(known.begin(), known.end(), word) > 0 ? "" : syntax::did_you_mean(word, known);
    if (!hint.empty() && (chosen.empty() || word.starts_with('-'))) return hint;
  }
  return fmt::format("see `simsmt {}--help`", chosen.empty() ? "" : chosen[0]->get_name() + " ");
}

int run(const Command& command) {
  try {
    const int code = command.run(find_environment());
    if (std::fflush(stdout) != 0 || std::ferror(stdout) != 0) syntax::fail({}, "cannot write to standard output");
    return code;
  } catch (const syntax::InputError& error) {
    std::fputs(error.what(), stderr);
    return kBadInput;
  } catch (const std::exception& error) {
    std::fputs(fmt::format("simsmt: unknown: {}\n", error.what()).c_str(), stderr);
    return kUnknown;
  }
}

}  // namespace

int run_command_line(int argc, char** argv) {
  enlarge_stack();
  const std::vector<Command> commands = all_commands();
  CLI::App app("Proves that one concurrent object simulates another, and so that an object is linearizable.", "simsmt");
  app.set_version_flag("--version", fmt::format("simsmt {} (Z3 {})", SIMSMT_VERSION, solver::z3_version()));
  app.require_subcommand(0, 1);
  app.footer("Exit codes: 0 proved or holds; 1 failed, vacuous or refuted; 2 bad input; 3 unknown or partial.");
  for (const auto& command : commands) {
    CLI::App* subcommand = app.add_subcommand(command.name, command.summary);
    for (const auto& option : command.options) add_option(*subcommand, option);
  }
  try {
    app.parse(argc, argv);
  } catch (const CLI::ParseError& error) {
    if (error.get_exit_code() == 0) return app.exit(error);
    std::fputs(syntax::render({{}, error.what(), usage_hint(app, commands, {argv + 1, argv + argc})}).c_str(), stderr);
    return kBadInput;
  }
  for (const auto& command : commands) {
    if (app.got_subcommand(command.name)) return run(command);
  }
  std::fputs(app.help().c_str(), stderr);
  return kBadInput;
}

}  // namespace simsmt::cli
