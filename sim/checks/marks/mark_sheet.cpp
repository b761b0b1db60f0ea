#include "sim/checks/marks/mark_sheet.hpp"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include "sim/base/io/text.hpp"

namespace bigboard::marks {
namespace {

using Json = nlohmann::ordered_json;

constexpr int sheet_format = 1;

/// A spreadsheet takes a cell that begins with one of these for a formula, even inside quotes.
std::string text_cell(std::string_view text) {
  const std::string line = printable(text);
  const bool looks_like_formula = trim(line).find_first_of("=+-@") == 0;
  return fmt::format("\"{}{}\"", looks_like_formula ? "'" : "", replace_all(line, "\"", "\"\""));
}

}  // namespace

std::string MarkSheet::summary() const {
  constexpr std::size_t most_lines = 2;
  constexpr std::size_t most_bytes = 500;
  std::vector<std::string_view> lines = split(error.empty() ? note : error, '\n');
  // The compiler's notes and warnings can come before its first error.
  const auto cause = std::find_if(lines.begin() + 1, lines.end(), [](std::string_view line) {
    return line.find("error: ") != std::string_view::npos;
  });
  lines.erase(lines.begin() + 1, cause != lines.end() ? cause : lines.begin() + 1);
  lines.resize(std::min(lines.size(), most_lines));
  return fmt::format("{}", fmt::join(lines, " ")).substr(0, most_bytes);
}

double MarkSheet::points() const {
  double total = 0;
  for (const CaseMark& mark : marks) {
    total += mark.points;
  }
  return total;
}

std::string format_points(double points) { return fmt::format("{:.10g}", points); }

std::string to_json(const MarkSheet& sheet) {
  Json cases = Json::array();
  for (const CaseMark& mark : sheet.marks) {
    cases.push_back(
        {{"points", mark.points}, {"passed", mark.passed}, {"remark", printable(mark.remark)}});
  }
  const Json json{{"format", sheet_format},
                  {"submission", printable(sheet.submission)},
                  {"points", sheet.points()},
                  {"files", printable(sheet.files)},
                  {"program", printable(sheet.program)},
                  {"error", printable_lines(sheet.error)},
                  {"note", printable_lines(sheet.note)},
                  {"cases", cases},
                  {"grading_digest", sheet.grading_digest},
                  {"files_digest", sheet.files_digest}};
  return json.dump(2) + '\n';
}

std::optional<MarkSheet> sheet_from_json(std::string_view text) {
  try {
    const Json json = Json::parse(text);
    MarkSheet sheet{json.at("submission"),     json.at("files"),       json.at("program"),
                    json.at("error"),          json.at("note"),        {},
                    json.at("grading_digest"), json.at("files_digest")};
    for (const Json& mark : json.at("cases")) {
      sheet.marks.push_back({mark.at("points"), mark.at("passed"), mark.at("remark")});
    }
    return json.at("format") == sheet_format ? std::optional(sheet) : std::nullopt;
  } catch (const Json::exception&) {
    return std::nullopt;
  }
}

std::string to_csv(const Rubric& rubric, std::span<const MarkSheet> sheets) {
  // Without this mark, Excel reads the file in the computer's own code page.
  std::string text = "\uFEFFsubmission,points,out_of,status,note,program,files";
  for (std::size_t i = 0; i < rubric.cases().size(); ++i) {
    text.append(",").append(text_cell(fmt::format("{} ({})", rubric.full_name(i),
                                                  format_points(rubric.cases()[i].weight.points))));
  }
  for (const MarkSheet& sheet : sheets) {
    text += fmt::format("\r\n{},{},{},{},{},{},{}", text_cell(sheet.submission),
                        format_points(sheet.points()), format_points(rubric.total()),
                        sheet.error.empty() ? "graded" : "error", text_cell(sheet.summary()),
                        text_cell(sheet.program), text_cell(sheet.files));
    for (const CaseMark& mark : sheet.marks) {
      text.append(",").append(format_points(mark.points));
    }
  }
  return text + "\r\n";
}

std::string to_gradescope(const Rubric& rubric, const MarkSheet& sheet,
                          std::span<const scenario::Outcome> outcomes) {
  std::vector<const scenario::CaseResult*> results(sheet.marks.size());
  std::string output = sheet.error.empty() ? sheet.note : sheet.error;
  if (!outcomes.empty()) {
    results = rubric.results_in(outcomes);
    output += "\n" + describe_warnings(outcomes.back()) + describe_findings(outcomes.back());
  }
  Json tests = Json::array();
  for (std::size_t i = 0; i < sheet.marks.size(); ++i) {
    const CaseMark& mark = sheet.marks[i];
    const std::string failures = results[i] != nullptr ? describe(*results[i]) : "";
    tests.push_back({{"name", printable(rubric.full_name(i))},
                     {"name_format", "text"},
                     {"score", mark.points},
                     {"max_score", rubric.cases()[i].weight.points},
                     {"status", mark.passed && mark.remark.empty() ? "passed" : "failed"},
                     {"output", printable_lines(failures + mark.remark)},
                     {"output_format", "text"}});
  }
  const Json json{{"score", sheet.points()},
                  {"output", printable_lines(trim(output))},
                  {"output_format", "text"},
                  {"tests", tests}};
  return json.dump(2) + '\n';
}

}  // namespace bigboard::marks
