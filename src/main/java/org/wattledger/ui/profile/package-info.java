/** The list of meter profiles, and the editor for a user's own. */
package org.wattledger.ui.profile;
