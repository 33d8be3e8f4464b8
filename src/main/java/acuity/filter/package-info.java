/** The filter engine: continuous kernels, and the one separable polyphase filter that runs them. */
package acuity.filter;
