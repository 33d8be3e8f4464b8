// Sharpens every image of a folder into another, and saves the figures there as results.csv.
// A file that fails is named in the log, and the others go on.
//
//   fiji --headless -macro Compensate_Folder.ijm "INPUT|OUTPUT|KEYS"
//
// KEYS are those of Compensate MTF, such as sigma=0.8 or roi=44,18,28,26. The exit status is then
// 0 if all went well, 1 if a file failed and 2 for a wrong argument. Run from a menu, it asks.

fromShell = lengthOf(getArgument()) > 0;
if (fromShell) {
  arguments = split(getArgument(), "|");
  if (arguments.length != 3) finish(2, "Give the argument as INPUT|OUTPUT|KEYS.");
} else {
  Dialog.create("Compensate Folder");
  Dialog.addDirectory("Input", "");
  Dialog.addDirectory("Output", "");
  Dialog.addString("Keys", "sigma=0.8", 30);
  Dialog.show();
  arguments = newArray(3);
  for (i = 0; i < 3; i++) arguments[i] = Dialog.getString();
}
if (!File.isDirectory(arguments[0])) finish(1, "There is no folder '" + arguments[0] + "'.");
File.makeDirectory(arguments[1]);
if (!File.isDirectory(arguments[1])) finish(1, "The folder '" + arguments[1] + "' cannot be made.");
input = arguments[0] + File.separator;
output = arguments[1] + File.separator;

setBatchMode(true);
run("Clear Results");
done = 0;
failed = 0;
names = Array.sort(getFileList(input));
for (i = 0; i < names.length; i++) {
  if (!matches(toLowerCase(names[i]), ".*\\.(tiff?|png|jpe?g)")) continue;
  // Only a TIFF keeps its name, so that a.png and a.tif do not meet in one file.
  result = names[i];
  if (!matches(toLowerCase(result), ".*\\.tiff?")) result += ".tif";
  if (compensate("image=[" + input + names[i] + "] output=[" + output + result + "] " + arguments[2])) {
    close();
    done++;
  } else {
    print("Failed: " + names[i]);
    failed++;
  }
}
if (done > 0) saveAs("Results", output + "results.csv");
status = failed > 0 || done == 0;
finish(status, "" + done + " done, " + failed + " failed.");

// An error ends the macro that met it, so each file gets a macro of its own.
function compensate(keys) {
  images = nImages;
  eval("IJ.redirectErrorMessages(); run('Compensate MTF...', getArgument());", keys);
  return nImages > images;
}

// Fiji's own exit status is 0 whatever happened.
function finish(status, message) {
  print(message);
  if (fromShell) call("java.lang.System.exit", "" + status);
  exit();
}
