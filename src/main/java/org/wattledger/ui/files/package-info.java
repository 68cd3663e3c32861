/** The wizard that imports a file, and the pages for a meter's files and for the list of meters. */
package org.wattledger.ui.files;
