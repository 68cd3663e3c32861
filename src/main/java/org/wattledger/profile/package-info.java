/**
 * What meters measure and how to get it out of them: the vocabulary of quantities, the profiles that describe each
 * make as data, and the decoding and planning of requests that follow from a profile.
 */
package org.wattledger.profile;
