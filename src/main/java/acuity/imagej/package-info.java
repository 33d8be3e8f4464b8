/**
 * The ImageJ host: menu entries, dialogs, macro options, recording and windows, all derived from
 * the commands' definitions.
 */
package acuity.imagej;
