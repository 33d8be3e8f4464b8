/** What commands report, as plain values that each host shows or saves: tables, figures, marks. */
package acuity.report;
