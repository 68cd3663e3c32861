/** Documents on A4 pages, made of headings, paragraphs and tables, in one look and with their font embedded. */
package org.wattledger.pdf;
