// A program on BALL's parser, with every kind of parameter. It writes what the parser received to its output.
#include <BALL/DATATYPE/options.h>
#include <BALL/FORMAT/commandlineParser.h>

#include <fstream>
#include <iomanip>
#include <sstream>

using BALL::String;

static std::string content(const String& path) {
  std::ostringstream text;
  text << std::ifstream(path.c_str()).rdbuf();
  return text.str();
}

int main(int argc, char* argv[]) {
  BALL::CommandlineParser parser("ball_report", "Reports what it was given", "1.0", "", "Test");
  parser.registerMandatoryOutputFile("o", "Report");
  parser.registerMandatoryInputFile("i", "Required file");
  parser.registerMandatoryIntegerParameter("needed", "Required integer");
  parser.registerOptionalInputFile("extra", "Optional file");
  parser.registerOptionalInputFileList("more", "Files");
  parser.registerOptionalOutputFile("side", "Optional output");
  parser.registerOptionalOutputFileList("parts", "Outputs");
  parser.registerOptionalIntegerParameter("count", "Integer", 5);
  parser.registerOptionalIntegerParameter("bit", "Integer that only looks like a flag", 1);
  parser.registerOptionalDoubleParameter("ratio", "Real", 0.5);
  parser.registerOptionalStringParameter("label", "Text with a default", "plain");
  parser.registerOptionalStringParameter("note", "Text without one");
  parser.registerOptionalStringParameter("mode", "Choice", "fast");
  parser.registerOptionalStringParameter("span", "Choice that looks like an option", "all");
  parser.registerOptionalIntegerListParameter("sizes", "Integers");
  parser.registerOptionalIntegerListParameter("steps", "Integers with a default", {1, 2});
  parser.registerOptionalDoubleListParameter("cuts", "Reals with a default", {1.5, 2.5});
  parser.registerOptionalStringListParameter("words", "Texts with a default", {"x"});
  parser.registerOptionalGalaxyOutputId("o_id", "Dataset", "$o.id");
  parser.registerOptionalGalaxyOutputFolder("o_dir", "Folder", "$__new_file_path__");
  parser.registerFlag("plain", "Flag");
  parser.registerFlag("preset", "Flag that is on in forms", true);
  parser.registerFlag("secret", "Hidden flag", false, true);

  BALL::Options options;
  BALL::Options* grid = options.createSubcategory("grid");
  grid->setDefaultInteger("wrap", 1);
  grid->addParameterDescription("wrap", "Nested integer from 0 to 1", BALL::ParamFile::INT);
  grid->setDefault("name", "cube");
  grid->addParameterDescription("name", "Nested text", BALL::ParamFile::STRING);
  parser.registerAdvancedParameters(options);

  std::list<String> modes{"fast", "two words"}, spans{"all", "-5:5"};
  parser.setParameterRestrictions("mode", modes);
  parser.setParameterRestrictions("span", spans);
  parser.setParameterRestrictions("count", -10, 10);
  parser.setParameterRestrictions("bit", 0, 1);
  parser.setParameterRestrictions("grid", "wrap", 0, 1);
  for (auto name : {"o", "i", "extra", "more", "side", "parts"}) parser.setSupportedFormats(name, "txt");
  parser.parse(argc, argv);

  std::ofstream report(parser.get("o").c_str());
  report << std::setprecision(17);
  auto print = [&](std::initializer_list<const char*> names, auto show) {
    for (auto name : names) {
      report << name << "=";
      for (const String& value : parser.getList(name)) report << "<" << show(value) << ">";
      report << "\n";
    }
  };
  print({"needed", "count", "bit", "label", "note", "mode", "span", "sizes", "steps", "words", "o_id", "o_dir",
         "grid:wrap", "grid:name"},
        [](const String& value) { return value; });
  print({"ratio", "cuts"}, [](const String& value) { return std::atof(value.c_str()); });
  print({"i", "extra", "more"}, content);
  print({"side", "parts"}, [](const String& path) { return bool(std::ofstream(path.c_str()) << "made"); });
  for (auto name : {"plain", "preset", "secret"}) report << name << "=<" << parser.has(name) << ">\n";
}
