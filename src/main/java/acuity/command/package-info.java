/**
 * The SciJava commands. Each declares its keys once, checks them and delegates to the methods; the
 * dialogs, macro options, command line and reference page are derived from those declarations.
 */
package acuity.command;
