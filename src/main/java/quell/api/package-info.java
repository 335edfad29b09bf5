/**
 * Quell as a library: start from {@link quell.api.QuellImage}. This package is all that is exported, and programs
 * written against it keep working in later releases.
 */
package quell.api;
